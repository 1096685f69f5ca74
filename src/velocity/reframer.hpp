// Changes of frame. They only raise degrees, so every moment up to the degree of the basis stays exact.
#pragma once

#include "velocity/frame.hpp"

namespace epochal {

/// Multiplies the generating function by exp(offset . x). In Horner's rule the inner terms need
/// only the low degrees. The three arrays must differ.
EPOCHAL_HOT_LOOP void shift(const Team& team, const Basis& basis, const Real (&offset)[3], ConstRows in, Rows out,
                            Rows spare) {
#ifdef EPOCHAL_SIMD
  if (has_unrolled_frames(basis)) return shift_unrolled(basis, offset[0], &in[0], &out[0]);
#endif
  const LadderPair* entries = basis.ladder_pairs();
  const bool axial = basis.axial();
  team.single([&] { out[Modes::mass] = spare[Modes::mass] = in[Modes::mass]; });
  ConstRows inner = in;
  for (int d = 1; d <= basis.degree(); ++d) {
    const int term = basis.degree() - d + 1;
    const Rows outer = term % 2 == 1 ? out : spare;
    const double reciprocal = 1.0 / term;
    const Real step[3] = {offset[0] * reciprocal, offset[1] * reciprocal, offset[2] * reciprocal};
    if (axial) {
      team.parallel_for(basis.pairs_up_to(d), [&](int i) {
        const int target = entries[i].target.cosine;
        outer.at_offset(target) = in.at_offset(target) + step[0] * entries[i].raised_axial(inner);
      });
    } else {
      team.parallel_for(basis.pairs_up_to(d), [&](int i) { entries[i].add(in, step, inner, outer); });
    }
    inner = outer;
  }
}

/// Changes frames with scratch of its own. Unless they are `moving`, their velocities are all zero.
///
/// A caller with linear work to do on several results can take them in the *working form*, and convert once. For moving
/// frames in full velocity space that is the Monomials, and otherwise the modes. A conversion spreads the rounding
/// error of each mode over those of its degree, which the rates of stiff collisions could not bear.
class Reframer {
 public:
  KOKKOS_INLINE_FUNCTION static int scratch_rows(const Modes& modes) { return 2 * modes.size(); }

  KOKKOS_INLINE_FUNCTION Reframer(Team& team, const Basis& basis, bool moving)
      : team_(team),
        basis_(basis),
        moving_(moving),
        scaled_(team.take(basis.size())),
        spare_(team.take(basis.size())) {}

  KOKKOS_FORCEINLINE_FUNCTION bool in_monomials() const { return moving_ && !basis_.axial(); }

  /// Writes the modes, times `factor`, but not the frame. `out` may be `in`.
  KOKKOS_INLINE_FUNCTION void operator()(const Frame& from, ConstRows in, const Frame& to, Rows out,
                                         Real factor = uniform(1)) const {
    const Change change = change_of(from, to);
    rescale(team_, basis_, change.ratio, in, moving_ ? scaled_ : out, factor);
    if (moving_) shift(team_, basis_, change.offset, scaled_, out, spare_);
  }

  /// The same in the working form. The arrays must differ.
  KOKKOS_INLINE_FUNCTION void to_working_form(const Frame& from, ConstRows in, const Frame& to, Rows out,
                                              Real factor = uniform(1)) const {
    if (!in_monomials()) return (*this)(from, in, to, out, factor);
    write_series(change_of(from, to), factor);
    basis_.monomials().from_modes(team_, in, spare_.from(3 * (basis_.degree() + 1L)), out);
    basis_.monomials().multiply(team_, spare_, out);
  }

  /// Conversions within one frame. Each returns where its result is: in `buffer`, unless there is nothing to convert.
  KOKKOS_INLINE_FUNCTION ConstRows as_working_form(ConstRows modes, Rows buffer) const {
    if (!in_monomials()) return modes;
    team_.parallel_for(basis_.degree() + 1, [&](int d) { spare_[d] = uniform(1); });
    basis_.monomials().from_modes(team_, modes, spare_, buffer);
    return buffer;
  }
  KOKKOS_INLINE_FUNCTION Rows as_modes(Rows working, Rows buffer) const {
    if (!in_monomials()) return working;
    basis_.monomials().to_modes(team_, working, buffer);
    return buffer;
  }

  /// Takes from `f`, which is in the working form and the frame `to`, the Maxwellian of the frame `from`.
  KOKKOS_INLINE_FUNCTION void subtract_maxwellian(Real density, const Frame& from, const Frame& to, Rows f) const {
    const Change change = change_of(from, to);
    if (in_monomials()) {
      write_series(change, uniform(1));
      basis_.monomials().add_product(team_, -density, spare_, f);
    } else if (moving_) {
      write_shifted_maxwellian(density, change.offset[0] / sqrt(change.ratio));
      rescale(team_, basis_, change.ratio, spare_, spare_);
      team_.parallel_for(basis_.size(), [&](int row) { f[row] -= spare_[row]; });
    } else {
      team_.single([&] {
        Real mode = density;
        for (int n = 0; n < basis_.run_length(0); mode *= (change.ratio - 1) * basis_.radial_step(++n, 0)) f[n] -= mode;
      });
    }
  }

 private:
  /// Each degree d is scaled by ratio^(d/2), and the generating function multiplied by
  /// exp(offset . x + (ratio - 1) x^2 / 2).
  struct Change {
    Real ratio, offset[3];
  };

  KOKKOS_FORCEINLINE_FUNCTION Change change_of(const Frame& from, const Frame& to) const {
    Change change = {from.temperature / to.temperature, {}};
    if (!moving_) return change;
    const Real slowness = 1 / sqrt(to.temperature);
    for (int axis = 0; axis < 3; ++axis) change.offset[axis] = (from.velocity[axis] - to.velocity[axis]) * slowness;
    return change;
  }

  /// Writes the series of each axis to the spare rows, and after them the scales of the degrees.
  KOKKOS_FORCEINLINE_FUNCTION void write_series(const Change& change, Real factor) const {
    team_.single([&] {
      const std::ptrdiff_t side = basis_.degree() + 1;
      const Real root = sqrt(change.ratio);
      Real terms[3] = {uniform(1), uniform(1), uniform(1)}, earlier[3] = {};
      EPOCHAL_ROLLED
      for (int k = 0; k < side; ++k, factor *= root) {
        spare_[3 * side + k] = factor;
        unrolled<3>([&](int axis) {
          const Real term = spare_[axis * side + k] = terms[axis];
          terms[axis] = (change.offset[axis] * term + (change.ratio - 1) * earlier[axis]) * (1.0 / (k + 1));
          earlier[axis] = term;
        });
      }
    });
  }

  /// Writes it to the spare rows, under axial symmetry. In exp(offset x), each degree d is the one before it times
  /// offset x / d.
  KOKKOS_FORCEINLINE_FUNCTION void write_shifted_maxwellian(Real density, Real offset) const {
    team_.single([&] { spare_[Modes::mass] = density; });
    for (int d = 1; d <= basis_.degree(); ++d) {
      const LadderPair* pairs = basis_.ladder_pairs() + basis_.pairs_up_to(d - 1);
      const Real along = offset * (1.0 / d);
      team_.parallel_for(
          d / 2 + 1, [&](int i) { spare_.at_offset(pairs[i].target.cosine) = along * pairs[i].raised_axial(spare_); });
    }
  }

  const Team& team_;
  const Basis& basis_;
  bool moving_;
  Rows scaled_, spare_;
};

}  // namespace epochal
