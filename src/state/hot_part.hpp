// The two-temperature closure in a pack of cells.
//
// The stored modes are exact moments, but a hot tail makes the higher ones anything but zero. So a species is read as
// a core in its own frame plus a hot part in a frame q times hotter. With R the change from that frame to the cell's,
//
//   G = I + alpha R R',    hot = alpha R' G^-1 (f without its conserved modes),    core = f - R hot,
//
// which is the split of least |core|^2 + |hot|^2 / alpha. Where alpha is zero the hot part is exactly zero, so all that
// is computed from it adds nothing, and a cell's result does not depend on whether its pack holds a hot cell.
#pragma once

#include "core/batched.hpp"
#include "state/mixture.hpp"
#include "tables/linear_operators.hpp"
#include "velocity/frame.hpp"

namespace epochal {

/// The rows of a species' closure.
struct ClosureRows {
  static constexpr int ratio = 0, weight = 1;  ///< q and alpha
  static constexpr int wave_factor = 2;        ///< The factor by which the hot part raises the fastest wave

  /// In a hot pack: for each l of the other parity than the degree, what takes a run to the mode just past its end.
  EPOCHAL_SHARED static int beyond(const Modes& modes, int l) {
    return 3 + l / 2 * modes.run_length(l % 2) - l / 2 * (l / 2 - 1) / 2;
  }
  EPOCHAL_SHARED static int count(const Modes& modes) { return beyond(modes, modes.degree() + 1); }
};

struct HotPart {
  bool any = false;  ///< Whether any cell of the team has one
  Real ratio = uniform(1), weight = {};
};

/// q and alpha, for a hot frame at a temperature. alpha is the fraction of hot particles that would explain the tail.
/// It fades in with q, and saturates. `any` is left to the caller, who sees the whole pack.
KOKKOS_INLINE_FUNCTION HotPart hot_part_for(const Basis& basis, ConstRows f, Real hottest) {
  constexpr double quiet_tail = 0.01;
  const Real ratio = greater(lesser(hottest / f[basis.frame_temperature()], uniform(greatest_hot_ratio)), uniform(1));
  if (!any_above(ratio, least_hot_ratio)) return {false, ratio, Real{}};
  Real hot_tail = uniform(1);
  for (int n = 1; n < basis.run_length(0); ++n) hot_tail *= ratio * basis.radial_step(n, 0);
  const Real needed = greater(sqrt(top_squares(basis, f)) / f[Modes::mass] - quiet_tail, Real{}) / hot_tail;
  const Real onset = greater(lesser(2 * (ratio - least_hot_ratio), uniform(1)), Real{});
  return {false, ratio, onset * needed / (1 + needed * square(ratio))};
}

KOKKOS_INLINE_FUNCTION HotPart hot_part(const Team& team, const ConstField& closure) {
  HotPart part = {false, team.rows(closure)[ClosureRows::ratio], team.rows(closure)[ClosureRows::weight]};
  const double* weights = &closure(team.first_cell(), ClosureRows::weight);  // A team's cells lie side by side.
  for (int i = 0; i < team.cells(); ++i) part.any |= weights[i] > 0;
  return part;
}

/// With no closure there is no hot part.
KOKKOS_INLINE_FUNCTION HotPart hot_part(const Team& team, const Optional<ConstMixture>& closure, Species s) {
  return closure ? hot_part(team, (*closure)[s]) : HotPart();
}

/// Calls body(j, entry) for the entries of R that lead from (j, l) to (n, l).
template <class Body>
KOKKOS_FORCEINLINE_FUNCTION void for_each_in_row_of_r(const Basis& basis, int n, int l, Real ratio, const Body& body) {
  const Real excess = (ratio - 1) / ratio;
  Real entry = whole_power(sqrt(ratio), 2 * n + l);
  for (int j = n; j >= 0; entry *= excess * (basis.radial_step(j, l) * j / (n - j + 1)), --j) body(j, entry);
}

/// The split of the runs of one l, in one worker's scratch.
class RunSplit {
 public:
  KOKKOS_INLINE_FUNCTION static int scratch_rows(const Modes& modes) {
    return 2 * modes.run_length(0) * (modes.run_length(0) + 1);
  }

  KOKKOS_INLINE_FUNCTION RunSplit(const Basis& basis, int l, const HotPart& part, Rows scratch)
      : length_(basis.run_length(l)),
        conserved_(conserved_modes(l)),
        weight_(part.weight),
        r_(scratch),
        gram_(r_.from((length_ + 1L) * length_)),
        solved_(gram_.from(std::ptrdiff_t{length_} * length_)) {
    for (int n = 0; n <= length_; ++n)
      for_each_in_row_of_r(basis, n, l, part.ratio, [&](int j, Real entry) {
        if (j < length_) r_[n * length_ + j] = entry;
      });
    for (int i = 0; i < length_; ++i)
      for (int j = 0; j <= i; ++j)
        gram_[i * length_ + j] = gram_[j * length_ + i] = (i == j ? 1.0 : 0.0) + weight_ * product_of_rows(i, j);
    factorise(gram_, length_);  // G is graded, which elimination without pivoting does not feel.
  }

  /// For j up to i.
  KOKKOS_FORCEINLINE_FUNCTION Real r(int i, int j) const { return r_[i * length_ + j]; }

  /// Writes the hot part of the run whose modes are mode(n).
  template <class Mode>
  KOKKOS_FORCEINLINE_FUNCTION void take(const Mode& mode, Rows hot) const {
    for (int n = 0; n < length_; ++n) solved_[n] = n < conserved_ ? Real{} : mode(n);
    solve(gram_, length_, solved_, 1, length_);
    for (int j = 0; j < length_; ++j) {
      Real sum = {};
      for (int i = j; i < length_; ++i) sum += r(i, j) * solved_[i];
      hot[j] = weight_ * sum;
    }
  }

  /// Writes the weights that take a run to the first mode past its end, which only its hot part has.
  KOKKOS_INLINE_FUNCTION void write_beyond(Rows weights) const {
    for (int n = 0; n < length_; ++n) solved_[n] = weight_ * product_of_rows(length_, n);
    solve(gram_, length_, solved_, 1, length_);
    for (int n = 0; n < length_; ++n) weights[n] = n < conserved_ ? Real{} : solved_[n];
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION Real product_of_rows(int later, int earlier) const {
    Real sum = {};
    for (int k = 0; k <= earlier; ++k) sum += r(later, k) * r(earlier, k);
    return sum;
  }

  int length_, conserved_;
  Real weight_;
  Rows r_, gram_, solved_;
};

/// Writes the hot part of f, in its own frame. It needs split_rows of scratch, which is free again afterwards.
EPOCHAL_HOT_LOOP void write_hot_part(Team team, const Basis& basis, const HotPart& part, ConstRows f, Rows hot) {
  const Rows scratch = team.take_own(RunSplit::scratch_rows(basis), basis.degree() + 1);
  for_each_l_of(team, basis.degree(), Parity::any, [&](int l) {
    const RunSplit runs(basis, l, part, scratch);
    for (int first = basis.first(l); first < basis.first(l + 1); first += basis.run_length(l))
      runs.take([&](int n) { return f[first + n]; }, hot.from(first));
  });
}

inline int split_rows(const Modes& modes, Spread spread = Spread::cells) {
  return lesser(shape_of(spread).workers, modes.degree() + 1) * RunSplit::scratch_rows(modes);
}

/// Writes what the hot part leaves of f.
KOKKOS_FORCEINLINE_FUNCTION void write_core(const Team& team, const Basis& basis, const HotPart& part, ConstRows f,
                                            ConstRows hot, Rows core) {
  rescale(team, basis, part.ratio, hot, core);
  team.parallel_for(basis.size(), [&](int row) { core[row] = f[row] - core[row]; });
}

KOKKOS_FORCEINLINE_FUNCTION void split(const Team& team, const Basis& basis, const HotPart& part, ConstRows f,
                                       Rows core, Rows hot) {
  write_hot_part(team, basis, part, f, hot);
  write_core(team, basis, part, f, hot, core);
}

/// Writes the weight of each (n, l) in the norm of an error, at its radial row. That is one over the density and over
/// the root of G's diagonal, since a hot part rightly makes high modes large.
KOKKOS_INLINE_FUNCTION void write_error_weights(const Team& team, const Basis& basis, const HotPart& part, Real density,
                                                Rows weights) {
  const Real per_particle = 1 / density;
  for_each_l_of(team, basis.degree(), Parity::any, [&](int l) {
    const Rows of_run = weights.from(basis.radial_row(0, l));
    for (int n = 0; n < basis.run_length(l); ++n) {
      of_run[n] = per_particle;
      if (!part.any) continue;
      Real squares = {};
      for_each_in_row_of_r(basis, n, l, part.ratio, [&](int, Real entry) { squares += square(entry); });
      of_run[n] /= sqrt(1 + part.weight * squares);
    }
  });
}

/// Adds what the hot part of f adds to `spread` xi_axis f. That is in the rows of the top degree alone.
EPOCHAL_HOT_LOOP void add_hot_velocity(const Team& team, const Basis& basis, int axis, Real spread, ConstRows closure,
                                       ConstRows f, Rows spare, Rows sum) {
  const Parity top = basis.degree() % 2 == 0 ? Parity::even : Parity::odd;
  team.single([&] { spare[0] = Real{}; });  // The ladders' entries with no weight read it.
  for_each_l_of(team, basis.degree(), opposite(top), [&](int l) {
    const ConstRows weights = closure.from(ClosureRows::beyond(basis, l));
    for (int first = basis.first(l), length = basis.run_length(l); first < basis.first(l + 1); first += length) {
      Real next = {};
      for (int n = 0; n < length; ++n) next += weights[n] * f[first + n];
      spare[first] = next;
    }
  });
  for_each_l_of(team, basis.degree(), top, [&](int l) {
    for (int row = basis.first(l + 1) - 1; row >= basis.first(l); row -= basis.run_length(l))
      sum[row] += spread * basis.lowered_from_beyond(axis, spare, row);
  });
}

}  // namespace epochal
