// Changes of the Maxwellian frame about which a species is expanded. They only raise degrees, so
// every moment up to the degree of the basis stays exact.
#pragma once

#include "core/unrolled.hpp"
#include "velocity/basis.hpp"

namespace epochal {

struct Frame {
  Real velocity[3];
  Real temperature;
};

KOKKOS_FORCEINLINE_FUNCTION Frame frame_of(const Modes& modes, ConstRows f) {
  return {{f[modes.frame_velocity(0)], f[modes.frame_velocity(1)], f[modes.frame_velocity(2)]},
          f[modes.frame_temperature()]};
}

KOKKOS_FORCEINLINE_FUNCTION void set_frame(const Team& team, const Modes& modes, const Frame& frame, Rows f) {
  team.single([&] {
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

/// Calls body(n, factor * ratio^d) for the modes of one l.
template <class Body>
KOKKOS_FORCEINLINE_FUNCTION void for_each_scale(const Modes& modes, int l, Real ratio, Real factor, const Body& body) {
  Real scale = factor * whole_power(ratio, l);
  for (int n = 0, length = modes.run_length(l); n < length; ++n, scale *= ratio * ratio) body(n, scale);
}

/// Rescales a part of the runs of one l, each in registers. `scale` is that of n = 0.
template <int Length>
KOKKOS_FORCEINLINE_FUNCTION void rescale_runs(const Basis& basis, int l, int part, int parts, Real ratio, Real scale,
                                              ConstRows in, Rows out) {
  const int first = basis.first(l) + part * Length, end = basis.first(l + 1);
  Real scales[Length], steps[Length];
  unrolled<Length>([&](int n) {
    scales[n] = scale;
    scale *= ratio;
    steps[n] = (ratio - 1) * basis.radial_step(n, l);
  });
  for (std::ptrdiff_t row = first; row < end; row += std::ptrdiff_t{parts} * Length) {
    Real run[Length];
    unrolled<Length>([&](int n) { run[n] = scales[n] * in[row + n]; });
    unrolled<Length>([&](int pass) {
      unrolled<Length>([&](int back) {
        const int n = Length - 1 - back;
        if (n > 0 && n > pass) run[n] += steps[n] * run[n - 1];
      });
    });
    unrolled<Length>([&](int n) { out[row + n] = run[n]; });
  }
}

/// Moves to a frame that is `ratio` times cooler: scales by ratio^(d/2), and multiplies the generating
/// function by exp((ratio - 1) x^2/2), which is Pascal's triangle along each run. `out` may be `in`.
EPOCHAL_HOT_LOOP void rescale(const Team& team, const Basis& basis, Real ratio, ConstRows in, Rows out,
                              Real factor = uniform(1), Parity parity = Parity::any) {
  const Real root = sqrt(ratio);
  Real scale = factor;
  int power = 0;
  for_parts_of_each_l(team, basis.degree(), parity, [&](int l, int part, int parts) EPOCHAL_LOOP_BODY {
    for (; power < l; ++power) scale *= root;
    with_constant<longest_run>(basis.run_length(l), [&](auto length) EPOCHAL_LOOP_BODY {
      rescale_runs<decltype(length)::value>(basis, l, part, parts, ratio, scale, in, out);
    });
  });
}

/// Multiplies the generating function by exp(offset . x). In Horner's rule the inner terms need
/// only the low degrees. The three arrays must differ.
EPOCHAL_HOT_LOOP void shift(const Team& team, const Basis& basis, const Real (&offset)[3], ConstRows in, Rows out,
                            Rows spare) {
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
      team.parallel_for(basis.pairs_up_to(d), [&](int i) { entries[i].add_axial(in, step[0], inner, outer); });
    } else {
      team.parallel_for(basis.pairs_up_to(d), [&](int i) { entries[i].add(in, step, inner, outer); });
    }
    inner = outer;
  }
}

/// Changes frames with scratch of its own. Unless they are `moving`, their velocities are all zero.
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
  KOKKOS_INLINE_FUNCTION void operator()(const Frame& from, ConstRows in, const Frame& to, Rows out,
                                         Real factor = uniform(1)) const {
    rescale(team_, basis_, from.temperature / to.temperature, in, moving_ ? scaled_ : out, factor);
    if (!moving_) return;
    const Real slowness = 1 / sqrt(to.temperature);
    Real offset[3];
    for (int axis = 0; axis < 3; ++axis) offset[axis] = (from.velocity[axis] - to.velocity[axis]) * slowness;
    shift(team_, basis_, offset, scaled_, out, spare_);
  }

  /// Takes from `f`, which is in the frame `to`, the Maxwellian of the frame `from`.
  KOKKOS_INLINE_FUNCTION void subtract_maxwellian(Real density, const Frame& from, const Frame& to, Rows f) const {
    const Real ratio = from.temperature / to.temperature;
    if (!moving_) {
      team_.single([&] {
        Real mode = density;
        for (int n = 0; n < basis_.run_length(0); mode *= (ratio - 1) * basis_.radial_step(++n, 0)) f[n] -= mode;
      });
      return;
    }
    // In exp(offset . x), each degree d is the one before it times offset . x / d.
    const LadderPair* pairs = basis_.ladder_pairs();
    const Real slowness = 1 / sqrt(from.temperature);
    team_.clear(basis_.size(), scaled_);
    team_.single([&] { spare_[Modes::mass] = density; });
    for (int d = 1; d <= basis_.degree(); pairs += basis_.pairs_up_to(d) - basis_.pairs_up_to(d - 1), ++d) {
      Real step[3];
      for (int axis = 0; axis < 3; ++axis)
        step[axis] = (from.velocity[axis] - to.velocity[axis]) * slowness * (1.0 / d);
      team_.parallel_for(basis_.pairs_up_to(d) - basis_.pairs_up_to(d - 1), [&](int i) {
        basis_.axial() ? pairs[i].add_axial(scaled_, step[0], spare_, spare_)
                       : pairs[i].add(scaled_, step, spare_, spare_);
      });
    }
    rescale(team_, basis_, ratio, spare_, spare_);
    team_.parallel_for(basis_.size(), [&](int row) { f[row] -= spare_[row]; });
  }

 private:
  const Team& team_;
  const Basis& basis_;
  bool moving_;
  Rows scaled_, spare_;
};

}  // namespace epochal
