#pragma once

#include "moments/diagnostic_rows.hpp"
#include "state/mixture.hpp"

namespace epochal {

/// Writes the CellDiagnostics that follow from the bulk. Where the density or the temperature is not positive,
/// the pressure is not a number.
template <class Cell, class T>
KOKKOS_FORCEINLINE_FUNCTION void write_bulk_diagnostics(const Cell& diagnostics, Species s, const Bulk<T>& bulk) {
  T speeds = {};
  for (int axis = 0; axis < 3; ++axis) {
    diagnostics[CellDiagnostics::momentum(s, axis)] = bulk.density * bulk.velocity[axis];
    speeds += square(bulk.velocity[axis]);
  }
  diagnostics[CellDiagnostics::wave_factor(s)] = diagnostics[CellDiagnostics::hot_ratio(s)] = T{} + 1;
  diagnostics[CellDiagnostics::density(s)] = bulk.density;
  diagnostics[CellDiagnostics::pressure(s)] =
      lesser(bulk.density, bulk.temperature) > 0 ? bulk.density * bulk.temperature : T{} + NAN;
  diagnostics[CellDiagnostics::energy(s)] = bulk.density * (1.5 * bulk.temperature + speeds / 2);
}

/// Writes all the CellDiagnostics of a kinetic state but the two rates. The error is the
/// distance from `guess` in (ln n, ln theta, u/sqrt(theta), f/n).
void measure(const Basis& basis, const ConstMixture& state, const Optional<ConstMixture>& closure,
             const ConstMixture& guess, const Field& diagnostics);

}  // namespace epochal
