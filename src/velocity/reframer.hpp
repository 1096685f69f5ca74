// Changes of frame. They only raise degrees, so every moment up to the degree of the basis stays exact.
#pragma once

#include "velocity/frame.hpp"

namespace epochal {

/// Unless the frames are `moving`, their velocities are all zero.
KOKKOS_FORCEINLINE_FUNCTION FrameChange change_between(const Frame& from, const Frame& to, bool moving) {
  FrameChange change = {from.temperature / to.temperature, {}};
  if (!moving) return change;
  const Real slowness = 1 / sqrt(to.temperature);
  for (int axis = 0; axis < 3; ++axis) change.offset[axis] = (from.velocity[axis] - to.velocity[axis]) * slowness;
  return change;
}

/// Multiplies an axial generating function by exp(offset x). In Horner's rule the inner terms need only the low
/// degrees. The three arrays must differ.
EPOCHAL_HOT_LOOP void shift_along_x(const Team& team, const Basis& basis, Real offset, ConstRows in, Rows out,
                                    Rows spare) {
#ifdef EPOCHAL_SIMD
  if (has_unrolled_frames(basis)) return shift_unrolled(basis, offset, &in[0], &out[0]);
#endif
  ConstRows inner = in;
  for (int d = 1; d <= basis.degree(); ++d) {
    const int term = basis.degree() - d + 1;
    const Rows outer = term % 2 == 1 ? out : spare;
    const Real step = offset * (1.0 / term);
    team.parallel_for(d + 1, [&](int l) {
      for (int row = basis.first(l), last = row + (d - l) / 2; row <= last; ++row)
        outer[row] = in[row] + step * basis.raising(row).apply<0>(inner);
    });
    inner = outer;
  }
}

/// The energy mode after a change of frame.
KOKKOS_FORCEINLINE_FUNCTION Real changed_energy(const Modes& modes, const FrameChange& change, ConstRows f) {
  constexpr double root_6 = 2.449489742783178098197284074705891392;
  Real along = {}, squares = {};
  unrolled<3>([&](int axis) {
    if (axis >= modes.components()) return;
    along += change.offset[axis] * f[modes.momentum(axis)];
    squares += square(change.offset[axis]);
  });
  return change.ratio * f[Modes::energy] +
         (2 * sqrt(change.ratio) * along + (squares + 3 * (change.ratio - 1)) * f[Modes::mass]) / root_6;
}

/// Changes the frames of modes, with scratch of its own.
class Reframer {
 public:
  KOKKOS_INLINE_FUNCTION static int scratch_rows(const Modes& modes) { return modes.size() + spare_rows(modes); }

  KOKKOS_INLINE_FUNCTION Reframer(Team& team, const Basis& basis, bool moving)
      : team_(team),
        basis_(basis),
        moving_(moving),
        between_(team.take(basis.size())),
        spare_(team.take(spare_rows(basis))) {}

  /// Writes the modes, times `factor`, but not the frame. `out` may be `in`.
  KOKKOS_INLINE_FUNCTION void operator()(const Frame& from, ConstRows in, const Frame& to, Rows out,
                                         Real factor = uniform(1)) const {
    const FrameChange change = change_between(from, to, moving_);
    if (moving_ && !basis_.axial()) return through_monomials(change, in, out, factor);
    rescale(team_, basis_, change.ratio, in, moving_ ? between_ : out, factor);
    if (moving_) shift_along_x(team_, basis_, change.offset[0], between_, out, spare_);
  }

  /// The same for a change of velocity alone. The arrays must differ.
  KOKKOS_INLINE_FUNCTION void shift(const Real (&offset)[3], ConstRows in, Rows out) const {
    if (basis_.axial()) return shift_along_x(team_, basis_, offset[0], in, out, spare_);
    through_monomials({uniform(1), {offset[0], offset[1], offset[2]}}, in, out, uniform(1));
  }

 private:
  KOKKOS_INLINE_FUNCTION static int spare_rows(const Modes& modes) {
    return modes.axial() ? modes.size() : Monomials::series_rows(modes);
  }

  /// A conversion spreads the rounding error of each mode over those of its degree. The energy is found apart, since
  /// the rate of the stress can be 1/epsilon^2 times its own.
  KOKKOS_FORCEINLINE_FUNCTION void through_monomials(const FrameChange& change, ConstRows in, Rows out,
                                                     Real factor) const {
    const Monomials& monomials = basis_.monomials();
    monomials.from_modes(team_, in, between_);
    monomials.change_frame(team_, change, true, factor, spare_, between_, between_);
    team_.single([&] { spare_[0] = factor * changed_energy(basis_, change, in); });
    monomials.to_modes(team_, between_, out);
    team_.single([&] { out[Modes::energy] = spare_[0]; });
  }

  const Team& team_;
  const Basis& basis_;
  bool moving_;
  Rows between_, spare_;
};

}  // namespace epochal
