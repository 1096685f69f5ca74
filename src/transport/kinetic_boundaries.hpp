#pragma once

#include <optional>

#include "core/terms.hpp"
#include "mesh/halo.hpp"
#include "state/boundary_rows.hpp"
#include "state/mixture.hpp"
#include "transport/boundary_faces.hpp"

namespace epochal {

/// The terms of the equations that have a flux through the boundary.
enum class BoundaryTerm { heavy_advection, light_advection, stiff };

/// Walls, reservoirs and vacuums. Their fluxes stand in for those of their faces, in both operators, with no
/// dissipation.
class KineticBoundaries {
 public:
  /// The values that it keeps for each face.
  static int values_per_face(const Modes& modes);
  static int scratch_rows(const Modes& modes);

  KineticBoundaries(const Mesh& mesh, const Basis& basis, const Problem& problem);

  /// Whether the mesh has any, on whichever rank.
  bool exist() const { return static_cast<bool>(coupling_); }

  /// Those that vary in time are evaluated on the host, and copied to the device.
  void set_time(double time);

  /// The highest temperature with which each species enters anywhere.
  const PerSpecies<double>& hottest() const { return hottest_; }

  /// The BoundaryCoupling of every cell.
  const Optional<Field>& coupling() const { return coupling_; }

  /// Finds the temperatures of the walls whose heat flux is given. They serve until the next call.
  void find_wall_temperatures(const ConstMixture& state, const ConstMixture& closure);

  /// Finds what enters, in the frames of a species. That serves each call of add_fluxes until the next of this.
  void hold_frames(Species s, const ConstField& state) const;

  /// Adds `factor` times the term to `out`. The light terms may rest on the heavy one, so that comes first.
  void add_fluxes(BoundaryTerm term, Terms terms, const ConstField& state, const ConstField& closure, double factor,
                  const Field& out);

  /// Sets the BoundaryFluxRows of `out` to `kept` times those of `earlier`, plus `weight` times the sum of the terms as
  /// they were last evaluated. `out` may be `earlier`.
  void record(double kept, const ConstField& earlier, double weight, const Field& out) const;

  struct AxisArrays {
    BoundaryFaces faces;
    bool heated;  ///< Whether one of its walls has a given heat flux
    Mixture emitted;
    Field moments[3];

    const Field& of(BoundaryTerm term) const { return moments[static_cast<int>(term)]; }
  };

 private:
  void sample();
  ConstField with_ghosts(const ConstField& state);
  void launch_fluxes(const AxisArrays& arrays, BoundaryTerm term, Terms terms, const ConstField& state,
                     const ConstField& closure, double factor, const Optional<Field>& out) const;

  const Problem& problem_;
  Basis basis_;
  std::vector<AxisArrays> axes_;
  Optional<Field> coupling_;
  std::optional<Halo> halo_;  ///< Only where a solid's face lies one cell from another rank
  bool specular_ = false, heated_ = false;
  double time_ = 0;
  PerSpecies<double> hottest_ = {0, 0};
};

}  // namespace epochal
