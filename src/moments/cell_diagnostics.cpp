#include "moments/cell_diagnostics.hpp"

#include "core/timing.hpp"
#include "state/hot_part.hpp"

namespace epochal {
namespace {

/// In ln n, ln theta and u over the thermal speed.
KOKKOS_INLINE_FUNCTION Real squared_bulk_distance(const Basis& basis, ConstRows a, ConstRows b) {
  const int temperature = basis.frame_temperature();
  Real speeds = {};
  for (int axis = 0; axis < 3; ++axis) speeds += square(a[basis.frame_velocity(axis)] - b[basis.frame_velocity(axis)]);
  return square(log(a[Modes::mass] / b[Modes::mass])) + square(log(a[temperature] / b[temperature])) +
         speeds / a[temperature];
}

/// The rows of the sums of squares of one l.
struct Squares {
  static constexpr int error = 0, departure = 1, top = 2, rows = 3;
};

/// Of the change of f/n from `other`, of the core's modes that vanish in equilibrium, and of its top two degrees.
KOKKOS_FORCEINLINE_FUNCTION void write_squares(const Basis& basis, int l, ConstRows weights, ConstRows f,
                                               ConstRows other, ConstRows core, Real compression, Rows out) {
  const int length = basis.run_length(l), end = basis.first(l + 1);
  Real error = {}, departure = {}, squares = {};
  for (int n = 0; n < length; ++n) {
    Real changes = squares = Real{};
    for (int row = basis.first(l) + n; row < end; row += length) {
      changes += square(f[row] - compression * other[row]);
      squares += square(core[row]);
    }
    if (n + l > 0) error += changes * square(weights[basis.radial_row(n, l)]);
    if (n >= conserved_modes(l)) departure += squares;
  }
  out[Squares::error] = error;
  out[Squares::departure] = departure;
  out[Squares::top] = squares;
}

struct MeasureKernel {
  Basis basis;
  ConstMixture state;
  Optional<ConstMixture> closure;
  ConstMixture guess;
  Field diagnostics;

  int scratch_rows() const {
    return 2 * basis.size() + (basis.degree() + 1) * Squares::rows + basis.radial_size() + split_rows(basis);
  }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    for (int species = 0; species < 2; ++species) measure_species(team, static_cast<Species>(species));
  }

  KOKKOS_INLINE_FUNCTION void measure_species(Team team, Species s) const {
    team.prefetch(state[s], guess[s]);
    const ConstRows f = team.rows(state[s]);
    const Rows out = team.rows(diagnostics), core_modes = team.take(basis.size()), hot_modes = team.take(basis.size());
    const HotPart hot = hot_part(team, closure, s);
    const Rows weights = team.take(basis.radial_size());
    write_error_weights(team, basis, hot, f[Modes::mass], weights);
    if (hot.any) split(team, basis, hot, f, core_modes, hot_modes);
    const ConstRows core = hot.any ? core_modes : f, other = team.rows(guess[s]);
    const Rows squares = team.take((basis.degree() + 1) * Squares::rows);
    const Real compression = f[Modes::mass] / other[Modes::mass];
    team.parallel_for(basis.degree() + 1, [&](int l) {
      write_squares(basis, l, weights, f, other, core, compression, squares.from(std::ptrdiff_t{l} * Squares::rows));
    });
    const auto total = [&](int row) {
      Real sum = {};
      for (int l = 0; l <= basis.degree(); ++l) sum += squares[l * Squares::rows + row];
      return sum;
    };
    team.single([&] {
      write_bulk_diagnostics(out, s, bulk_of(basis, f));
      out[CellDiagnostics::squared_error(s)] = squared_bulk_distance(basis, f, other) + total(Squares::error);
      out[CellDiagnostics::top_squares(s)] = total(Squares::top);
      out[CellDiagnostics::departure_squares(s)] = total(Squares::departure);
      out[CellDiagnostics::tail(s)] = sqrt(out[CellDiagnostics::top_squares(s)]) / f[Modes::mass];
      out[CellDiagnostics::departure(s)] = sqrt(out[CellDiagnostics::departure_squares(s)]) / f[Modes::mass];
      if (!hot.any) return;
      out[CellDiagnostics::wave_factor(s)] = team.rows((*closure)[s])[ClosureRows::wave_factor];
      out[CellDiagnostics::hot_ratio(s)] = hot.weight > 0 ? hot.ratio : uniform(1);
    });
  }
};

}  // namespace

void measure(const Basis& basis, const ConstMixture& state, const Optional<ConstMixture>& closure,
             const ConstMixture& guess, const Field& diagnostics) {
  static const std::string label = "epochal::moments::measure";
  const Region region(Substep::moments);
  const MeasureKernel kernel = {basis, state, closure, guess, diagnostics};
  for_each_pack(label, {diagnostics.packs()}, kernel.scratch_rows(), kernel);
}

}  // namespace epochal
