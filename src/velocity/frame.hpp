// Changes of the Maxwellian frame about which a species is expanded. They only raise degrees, so
// every moment up to the degree of the basis stays exact.
#pragma once

#include "velocity/basis.hpp"

namespace epochal {

struct Frame {
  Real velocity[3];
  Real temperature;
};

KOKKOS_FORCEINLINE_FUNCTION Frame frame_of(const Modes& modes, Rows f) {
  return {{f[modes.frame_velocity(0)], f[modes.frame_velocity(1)], f[modes.frame_velocity(2)]},
          f[modes.frame_temperature()]};
}

KOKKOS_FORCEINLINE_FUNCTION void set_frame(const Team& team, const Modes& modes, const Frame& frame, Rows f) {
  team.once([&] {
    for (int axis = 0; axis < 3; ++axis) f[modes.frame_velocity(axis)] = frame.velocity[axis];
    f[modes.frame_temperature()] = frame.temperature;
  });
}

/// x^power, for a small whole power.
KOKKOS_FORCEINLINE_FUNCTION Real whole_power(Real x, int power) {
  Real product = uniform(1);
  for (; power > 0; power /= 2, x *= x)
    if (power % 2 != 0) product *= x;
  return product;
}

/// Multiplies each mode by factor * ratio^d. `out` may be `in`.
KOKKOS_INLINE_FUNCTION void scale_by_degree(const Team& team, const Modes& modes, Real ratio, Rows in, Rows out,
                                            Real factor = uniform(1), Parity parity = Parity::any) {
  share_l(team, modes.degree(), parity, [&](int l) {
    const int first = modes.first(l), end = modes.first(l + 1), length = modes.run_length(l);
    Real scale = factor * whole_power(ratio, l);
    for (int n = 0; n < length; ++n, scale *= ratio * ratio)
      for (int row = first + n; row < end; row += length) out[row] = scale * in[row];
  });
}

/// Moves to a frame that is `ratio` times cooler: scales by ratio^(d/2), and multiplies the generating
/// function by exp((ratio - 1) x^2/2), which is Pascal's triangle along each run. `out` may be `in`.
EPOCHAL_HOT_LOOP void rescale(const Team& team, const Basis& basis, Real ratio, Rows in, Rows out,
                              Real factor = uniform(1), Parity parity = Parity::any) {
  scale_by_degree(team, basis, sqrt(ratio), in, out, factor, parity);
  share_l(team, basis.degree() - 2, parity, [&](int l) {
    const int first = basis.first(l), end = basis.first(l + 1), length = basis.run_length(l);
    for (int pass = 1; pass < length; ++pass)
      for (int n = length - 1; n >= pass; --n) {
        const Real step = (ratio - 1) * basis.radial_step(first + n);
        for (int row = first + n; row < end; row += length) out[row] += step * out[row - 1];
      }
  });
}

/// Multiplies the generating function by exp(offset . x). In Horner's rule the inner terms need
/// only the low degrees. The three arrays must differ.
EPOCHAL_HOT_LOOP void shift(const Team& team, const Basis& basis, const Real (&offset)[3], Rows in, Rows out,
                            Rows spare) {
  const Rung* rungs = basis.raising_by_degree();
  const bool axial = basis.axial();
  Rows inner = in;
  for (int d = 1; d <= basis.degree(); ++d) {
    const int term = basis.degree() - d + 1;
    const Rows outer = term % 2 == 1 ? out : spare;
    const double share = 1.0 / term;
    const Real step[3] = {offset[0] * share, offset[1] * share, offset[2] * share};
    team.share(basis.count_up_to(d), [&](int place) {
      const Rung& rung = rungs[place];
      const Real given = in.at_offset(rung.target);
      outer.at_offset(rung.target) =
          axial ? rung.add_along<true>(given, step, inner) : rung.add_along<false>(given, step, inner);
    });
    inner = outer;
  }
}

/// Changes frames with scratch of its own. The light species' frames are all at rest.
class Reframer {
 public:
  KOKKOS_INLINE_FUNCTION static int scratch_rows(const Modes& modes) { return 2 * modes.size(); }

  KOKKOS_INLINE_FUNCTION Reframer(Team& team, const Basis& basis, bool moving)
      : team_(team),
        basis_(basis),
        moving_(moving),
        scaled_(team.take(basis.size())),
        spare_(team.take(basis.size())) {}

  /// Writes the modes, times `factor`, but not the frame. `out` may be `in`.
  KOKKOS_INLINE_FUNCTION void operator()(const Frame& from, Rows in, const Frame& to, Rows out,
                                         Real factor = uniform(1)) const {
    rescale(team_, basis_, from.temperature / to.temperature, in, moving_ ? scaled_ : out, factor);
    if (!moving_) return;
    const Real slowness = 1 / sqrt(to.temperature);
    Real offset[3];
    for (int axis = 0; axis < 3; ++axis) offset[axis] = (from.velocity[axis] - to.velocity[axis]) * slowness;
    shift(team_, basis_, offset, scaled_, out, spare_);
  }

 private:
  const Team& team_;
  const Basis& basis_;
  bool moving_;
  Rows scaled_, spare_;
};

}  // namespace epochal
