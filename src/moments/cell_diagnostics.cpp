#include "moments/cell_diagnostics.hpp"

#include "core/timing.hpp"
#include "state/hot_part.hpp"

namespace epochal {
namespace {

KOKKOS_INLINE_FUNCTION Real squared_distance(const Basis& basis, const ModeSizes& sizes, ConstRows a, ConstRows b) {
  const int temperature = basis.frame_temperature();
  const Real compression = a[Modes::mass] / b[Modes::mass];
  Real sum = square(log(compression)) + square(log(a[temperature] / b[temperature]));
  for (int axis = 0; axis < 3; ++axis)
    sum += square(a[basis.frame_velocity(axis)] - b[basis.frame_velocity(axis)]) / a[temperature];
  for (int row = 1; row < basis.size(); ++row)
    sum += square((a[row] - compression * b[row]) * sizes.inverse(basis.mode(row)));
  return sum;
}

KOKKOS_INLINE_FUNCTION Real departure_squares(const Basis& basis, ConstRows f) {
  Real sum = {};
  for (int row = 0; row < basis.first(2); ++row)
    if (basis.mode(row).n >= conserved_modes(basis.mode(row).l)) sum += square(f[row]);
  for (int row = basis.first(2); row < basis.size(); ++row) sum += square(f[row]);
  return sum;
}

struct MeasureKernel {
  Basis basis;
  ConstMixture state, closure, guess;
  Field diagnostics;

  int scratch_rows() const {
    return 2 * basis.size() + ModeSizes::scratch_rows(basis) + workers * RunSplit::scratch_rows(basis);
  }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    for (int species = 0; species < 2; ++species) measure_species(team, static_cast<Species>(species));
  }

  KOKKOS_INLINE_FUNCTION void measure_species(Team team, Species s) const {
    const ConstRows f = team.rows(state[s]);
    const Rows out = team.rows(diagnostics), core_modes = team.take(basis.size()), hot_modes = team.take(basis.size());
    const HotPart hot = hot_part(team, closure[s]);
    const ModeSizes sizes(team, basis, hot, f[Modes::mass]);
    if (hot.any) split(team, basis, hot, f, core_modes, hot_modes, team.take_own(RunSplit::scratch_rows(basis)));
    const ConstRows core = hot.any ? core_modes : f;
    team.single([&] {
      write_bulk_diagnostics(out, s, bulk_of(basis, f));
      out[CellDiagnostics::squared_error(s)] =
          guess[s].exists() ? squared_distance(basis, sizes, f, team.rows(guess[s])) : Real{};
      out[CellDiagnostics::top_squares(s)] = top_squares(basis, core);
      out[CellDiagnostics::departure_squares(s)] = departure_squares(basis, core);
      out[CellDiagnostics::tail(s)] = sqrt(out[CellDiagnostics::top_squares(s)]) / f[Modes::mass];
      if (!hot.any) return;
      out[CellDiagnostics::reach(s)] = team.rows(closure[s])[ClosureRows::reach];
      out[CellDiagnostics::hot_ratio(s)] = hot.weight > 0 ? hot.ratio : uniform(1);
    });
  }
};

}  // namespace

void measure(const Basis& basis, const ConstMixture& state, const ConstMixture& closure, const ConstMixture& guess,
             const Field& diagnostics) {
  static const std::string label = "epochal::moments::measure";
  const Region region(Substep::moments);
  const MeasureKernel kernel = {basis, state, closure, guess, diagnostics};
  for_each_pack(label, {diagnostics.packs()}, kernel.scratch_rows(), kernel);
}

}  // namespace epochal
