#pragma once

#include "moments/vital_rows.hpp"
#include "state/mixture.hpp"

namespace epochal {

/// Writes the Vitals that follow from the bulk. Where the density or the temperature is not positive,
/// the pressure is not a number.
template <class Cell, class T>
KOKKOS_FORCEINLINE_FUNCTION void set_vitals(const Cell& vitals, Species s, const Bulk<T>& bulk) {
  T speeds = {};
  for (int axis = 0; axis < 3; ++axis) {
    vitals[Vitals::momentum(s, axis)] = bulk.density * bulk.velocity[axis];
    speeds += square(bulk.velocity[axis]);
  }
  vitals[Vitals::density(s)] = bulk.density;
  vitals[Vitals::pressure(s)] =
      lesser(bulk.density, bulk.temperature) > 0 ? bulk.density * bulk.temperature : T{} + NAN;
  vitals[Vitals::energy(s)] = bulk.density * (1.5 * bulk.temperature + speeds / 2);
}

/// Writes all the Vitals of a kinetic state but the error and the pace.
void measure(const Basis& basis, const Mixture& state, const Field& vitals);

}  // namespace epochal
