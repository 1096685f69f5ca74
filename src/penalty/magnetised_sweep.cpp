#include "penalty/magnetised_sweep.hpp"

#include "core/timing.hpp"
#include "penalty/conserved_solve.hpp"
#include "penalty/magnetised_drift.hpp"
#include "penalty/stiffness.hpp"

namespace epochal {

struct MagnetisedSweep::Task {
  bool factorises, solves;
  Parity parity = Parity::any;
  Update what = Update::state;
  Optional<Mixture> result = {};  ///< With none, it writes the iterate
};

namespace {

/// The first row of the light factors of an l. Past the top degree come the responses.
KOKKOS_INLINE_FUNCTION int first_factor(const Modes& modes, int l) {
  int row = 0;
  for (int k = 0; k < l; ++k) row += Rotation<true>::factor_rows(modes, k);
  return row;
}

KOKKOS_INLINE_FUNCTION int all_factor_rows(const Modes& modes) {
  return first_factor(modes, modes.degree() + 1) + MagnetisedDrift::response_rows(modes);
}

KOKKOS_INLINE_FUNCTION int largest_block(const Modes& modes) {
  int rows = 0;
  for (int l = 0; l <= modes.degree(); ++l) rows = greater(rows, Rotation<true>::factor_rows(modes, l));
  return rows;
}

/// The steps of CellSolve, with each block less the Rotation.
template <bool Sines>
class MagnetisedSolve {
 public:
  KOKKOS_INLINE_FUNCTION MagnetisedSolve(Team& team, const MagnetisedCell& field, const RotationWeights& weights)
      : team_(team),
        cell_(field.cell),
        basis_(cell_.basis),
        field_(field),
        weights_(weights),
        scratch_(team.take_own(SpeciesPenalty::scratch_rows(basis_))),
        factors_(cell_.arrays.stiff ? team.rows(cell_.arrays.stiff->factors) : team.take(all_factor_rows(basis_))),
        change_(team.take(basis_.size())),
        heavy_energy_change_(team.take(1)),
        drift_(team, field, factors_.from(first_factor(basis_, basis_.degree() + 1))) {}

  KOKKOS_INLINE_FUNCTION void factorise_light() const {
    const Stiffness stiffness = stiffness_of(cell_, light);
    team_.parallel_for(basis_.degree() + 1, [&](int l) {
      const Rows block = factors_.from(first_factor(basis_, l));
      factorise(light, l, stiffness, block);
      if (l == 1) drift_.write_responses(rotation(light, l), block, stiffness, scratch_);
    });
  }

  KOKKOS_INLINE_FUNCTION void solve_light(Parity parity, bool guessed_friction) const {
    const Vector pull = (1 / cell_.speed.light) * field_.pull(light);
    const Real acceleration[3] = {pull.x, pull.y, pull.z};
    team_.parallel_for(basis_.degree() + 1, [&](int l) {
      if (!includes(parity, l) && (l != 1 || guessed_friction)) return;
      const int first = basis_.first(l);
      for (int row = first, end = basis_.first(l + 1); row < end; ++row)
        change_[row] = cell_.supplied(row) + cell_.if_affine(cell_.tau * cell_.rate.light[row]) +
                       basis_.raised_along(acceleration, field_.forced_modes(), row);
      for (int axis = 0; l == 1 && cell_.arrays.sources && axis < basis_.components(); ++axis)
        change_[basis_.momentum(axis)] += cell_.gained(light, Conserved::momentum_row + axis);
      const Rotation<Sines> turn = rotation(light, l);
      if (cell_.affine) turn.add(cell_.guess.light.from(first), change_.from(first));
      turn.solve(factors_.from(first_factor(basis_, l)), change_.from(first), scratch_);
      if (l == 1) drift_.solve(change_.from(first));
    });
    if (parity == Parity::odd) return;
    team_.single([&] {
      if (guessed_friction) drift_.take_guess();
      HeatExchange heat(cell_, drift_.friction);
      heat.add_work({drift_.work[light], drift_.work[heavy]});
      heavy_energy_change_[0] = solve_mass_and_energies(cell_, heat, change_);
    });
  }

  KOKKOS_INLINE_FUNCTION void write_light(Parity parity, Rows out) const {
    for_each_row(team_, basis_, parity,
                 [&](int row) { out[row] = cell_.if_affine(cell_.guess.light[row]) + change_[row]; });
  }

  KOKKOS_INLINE_FUNCTION void solve_heavy(Rows out) const {
    const Rows block = team_.take_own(largest_block(basis_));
    const ConstRows guess = cell_.guess.heavy;
    const Vector pull = (1 / cell_.speed.heavy) *
                            (field_.pull(heavy) + (cell_.tau / cell_.density.heavy) * Vector::read(drift_.force)) -
                        (cell_.tau / cell_.density.heavy) * momentum_modes(basis_, cell_.rate.heavy);
    const Real acceleration[3] = {pull.x, pull.y, pull.z};
    const Stiffness stiffness = stiffness_of(cell_, heavy);
    team_.parallel_for(basis_.degree() + 1, [&](int l) {
      const int first = basis_.first(l), end = basis_.first(l + 1);
      for (int row = first; row < end; ++row)
        out[row] =
            cell_.gap(heavy, row) + cell_.tau * cell_.rate.heavy[row] + basis_.raised_along(acceleration, guess, row);
      factorise(heavy, l, stiffness, block);
      const Rotation<Sines> turn = rotation(heavy, l);
      turn.add(guess.from(first), out.from(first));
      turn.solve(block, out.from(first), scratch_);
      for (int row = first; row < end; ++row) out[row] += guess[row];
    });
    team_.single([&] {
      out[Modes::mass] =
          cell_.arrays.sources ? guess[Modes::mass] + cell_.density_change(heavy) : cell_.known.heavy[Modes::mass];
      out[Modes::energy] = guess[Modes::energy] + heavy_energy_change_[0];
      for (int axis = 0; axis < basis_.components(); ++axis)
        out[basis_.momentum(axis)] = cell_.density.heavy * drift_.kick[axis] / cell_.speed.heavy;
    });
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION Rotation<Sines> rotation(Species s, int l) const {
    return {basis_, weights_, field_.turn(s), l, modes_apart(s, l)};
  }

  KOKKOS_INLINE_FUNCTION void factorise(Species s, int l, const Stiffness& stiffness, Rows block) const {
    if (basis_.run_length(l) <= modes_apart(s, l)) return;
    cell_.constants.penalties[s].assemble_block(basis_, l, modes_apart(s, l), stiffness, scratch_, block);
    rotation(s, l).factorise(block);
  }

  Team& team_;
  const SweepCell& cell_;
  const Basis& basis_;
  const MagnetisedCell& field_;
  const RotationWeights& weights_;
  Rows scratch_, factors_, change_, heavy_energy_change_;
  MagnetisedDrift drift_;
};

template <bool Sines>
struct MagnetisedKernel {
  Sweep::Constants constants;
  RotationWeights weights;
  Lorentz lorentz;
  SweepArrays arrays;
  MagnetisedSweep::Task task;

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const Basis& basis = constants.basis;
    const SweepCell cell(team, constants, arrays, task.what == Sweep::Update::change ? Terms::linear : Terms::affine);
    const MagnetisedCell field(cell, lorentz);
    const MagnetisedSolve<Sines> cells(team, field, weights);
    if (task.factorises) cells.factorise_light();
    if (!task.solves) return;
    cells.solve_light(task.parity, task.what == Sweep::Update::leading_state);
    cells.write_light(task.parity, team.rows(task.result ? task.result->light : arrays.stiff->iterate));
    if (!task.result) return;
    cells.solve_heavy(team.rows(task.result->heavy));
    set_frame(team, basis, frame_of(basis, cell.guess.light), team.rows(task.result->light));
    set_frame(team, basis, frame_of(basis, cell.guess.heavy), team.rows(task.result->heavy));
  }
};

}  // namespace

int MagnetisedSweep::factor_rows(const Modes& modes) { return all_factor_rows(modes); }

int MagnetisedSweep::scratch_rows(const Modes& modes) {
  return workers * (SpeciesPenalty::scratch_rows(modes) + largest_block(modes)) + all_factor_rows(modes) +
         modes.size() + MagnetisedDrift::scratch_rows + 1;
}

void MagnetisedSweep::prepare(const SweepArrays& arrays) const { launch(arrays, {true, false}); }

void MagnetisedSweep::update(const SweepArrays& arrays, Parity parity, Update what) const {
  launch(arrays, {false, true, parity, what});
}

void MagnetisedSweep::finish(const SweepArrays& arrays, const Mixture& result) const {
  launch(arrays, {!arrays.stiff, true, Parity::any, Update::state, result});
}

void MagnetisedSweep::launch(const SweepArrays& arrays, const Task& task) const {
  static const std::string label = "epochal::penalty::magnetised";
  const Region region(Substep::penalty);
  const Packs packs = {arrays.guess.light.packs()};
  const int rows = scratch_rows(constants_->basis);
  if (constants_->basis.has_sines()) {
    for_each_pack(label, packs, rows, MagnetisedKernel<true>{*constants_, weights_, lorentz_, arrays, task});
  } else {
    for_each_pack(label, packs, rows, MagnetisedKernel<false>{*constants_, weights_, lorentz_, arrays, task});
  }
}

}  // namespace epochal
