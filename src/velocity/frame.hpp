// The Maxwellian frame about which a species is expanded, and changes of its temperature.
#pragma once

#include "core/unrolled.hpp"
#include "velocity/basis.hpp"
#include "velocity/unrolled_frames.hpp"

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

/// Multiplies a run by the exponential of the matrix that takes each mode n - 1 to n with the weight n steps[n].
template <int Length>
KOKKOS_FORCEINLINE_FUNCTION void add_pascal_triangle(const Real (&steps)[Length], Real (&run)[Length]) {
  unrolled<Length>([&](int pass) EPOCHAL_LOOP_BODY {
    unrolled<Length>([&](int back) EPOCHAL_LOOP_BODY {
      const int n = Length - 1 - back;
      if (n > 0 && n > pass) run[n] += steps[n] * run[n - 1];
    });
  });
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
    add_pascal_triangle(steps, run);
    unrolled<Length>([&](int n) { out[row + n] = run[n]; });
  }
}

/// Moves to a frame that is `ratio` times cooler: scales by ratio^(d/2), and multiplies the generating
/// function by exp((ratio - 1) x^2/2), which is Pascal's triangle along each run. `out` may be `in`.
EPOCHAL_HOT_LOOP void rescale(const Team& team, const Basis& basis, Real ratio, ConstRows in, Rows out,
                              Real factor = uniform(1), Parity parity = Parity::any) {
#ifdef EPOCHAL_SIMD
  if (has_unrolled_frames(basis)) return rescale_unrolled(basis, ratio, factor, parity, &in[0], &out[0]);
#endif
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

}  // namespace epochal
