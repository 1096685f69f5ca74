#pragma once

#include "mesh/mesh.hpp"

namespace epochal {

/// What lies beyond the faces of each cell, as the flux kernels need it.
class FaceKinds {
 public:
  static int values_per_cell(const Grid& grid) { return is_needed(grid) ? 2 * grid.axes : 0; }

  explicit FaceKinds(const Mesh& mesh) {
    const Grid& grid = mesh.grid();
    if (!is_needed(grid)) return;
    const Field kinds("epochal::transport::face_kinds", mesh.cells(), 2 * grid.axes);
    kinds.from_host(kinds.staging(), [&](Index cell, int face) {
      const Boundary kind =
          mesh.touches(cell, face / 2, face % 2) ? grid.boundary[face / 2][face % 2] : Boundary::periodic;
      return emits(kind) ? emitting : kind == Boundary::mirror ? reflecting : 0;
    });
    kinds_ = kinds;
  }

  /// Zero at a wall or a reservoir, whose flux KineticBoundaries adds, and otherwise one.
  KOKKOS_FORCEINLINE_FUNCTION Real weight(const Team& team, int axis, int upper) const {
    return choose(team, axis, upper, emitting, Real{}, uniform(1));
  }

  /// `image` at a mirror, and otherwise `other`.
  KOKKOS_FORCEINLINE_FUNCTION Real at_mirror(const Team& team, int axis, int upper, Real image, Real other) const {
    return choose(team, axis, upper, reflecting, image, other);
  }

 private:
  static constexpr double reflecting = 1, emitting = 2;

  static bool is_needed(const Grid& grid) {
    return grid.has(Boundary::mirror) || grid.has(Boundary::reservoir) || grid.has(Boundary::wall);
  }

  KOKKOS_FORCEINLINE_FUNCTION Real choose(const Team& team, int axis, int upper, double kind, Real there,
                                          Real other) const {
    if (!kinds_.exists()) return other;
    return team.rows(kinds_)[2 * axis + upper] == kind ? there : other;
  }

  ConstField kinds_;
};

}  // namespace epochal
