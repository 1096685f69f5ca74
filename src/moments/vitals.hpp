#pragma once

#include "state/mixture.hpp"

namespace epochal {

/// The rows of the small Field by which a step is judged and its history written.
struct Vitals {
  KOKKOS_INLINE_FUNCTION static constexpr int density(Species s) { return 8 * s; }
  KOKKOS_INLINE_FUNCTION static constexpr int momentum(Species s, int axis) { return 8 * s + 1 + axis; }
  KOKKOS_INLINE_FUNCTION static constexpr int pressure(Species s) { return 8 * s + 4; }
  KOKKOS_INLINE_FUNCTION static constexpr int energy(Species s) { return 8 * s + 5; }
  KOKKOS_INLINE_FUNCTION static constexpr int tail(Species s) { return 8 * s + 6; }
  KOKKOS_INLINE_FUNCTION static constexpr int error(Species s) { return 8 * s + 7; }  ///< Squared

  static constexpr int pace = 16;  ///< One over the stable step
  static constexpr int rows = 17;

  /// Writes the rows that follow from the bulk. Where the density or the temperature is not positive,
  /// the pressure is not a number.
  template <class Cell, class T>
  KOKKOS_FORCEINLINE_FUNCTION static void set(const Cell& vitals, Species s, const Bulk<T>& bulk) {
    T speeds = {};
    for (int axis = 0; axis < 3; ++axis) {
      vitals[momentum(s, axis)] = bulk.density * bulk.velocity[axis];
      speeds += square(bulk.velocity[axis]);
    }
    vitals[density(s)] = bulk.density;
    vitals[pressure(s)] = lesser(bulk.density, bulk.temperature) > 0 ? bulk.density * bulk.temperature : T{} + NAN;
    vitals[energy(s)] = bulk.density * (1.5 * bulk.temperature + speeds / 2);
  }
};

/// Writes all the Vitals of a kinetic state but the error and the pace.
void measure(const Basis& basis, const Mixture& state, const Field& vitals);

}  // namespace epochal
