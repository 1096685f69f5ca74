#include "velocity/unrolled_frames.hpp"

#include "velocity/frame.hpp"

#ifdef EPOCHAL_SIMD
namespace epochal {
namespace {

/// Calls body(i) for i below `Count`, each as a std::integral_constant.
template <int Count, class Body>
KOKKOS_FORCEINLINE_FUNCTION void for_each_constant(const Body& body) {
  if constexpr (Count > 0) {
    for_each_constant<Count - 1>(body);
    body(std::integral_constant<int, Count - 1>());
  }
}

template <int Degree>
struct AxialFrames {
  static constexpr int run_length(int l) { return (Degree - l) / 2 + 1; }
  static constexpr int first(int l) { return l == 0 ? 0 : first(l - 1) + run_length(l - 1); }

  static void rescale(const Basis& basis, Real ratio, Real factor, Parity parity, const Real* in, Real* out) {
    const Real root = sqrt(ratio);
    Real scales[Degree + 1] = {factor};
    unrolled<Degree>([&](int d) { scales[d + 1] = scales[d] * root; });
    for_each_constant<Degree + 1>([&](auto known) EPOCHAL_LOOP_BODY {
      constexpr int l = decltype(known)::value, length = run_length(l), row = first(l);
      if (!includes(parity, l)) return;
      Real run[length], steps[length];
      unrolled<length>([&](int n) EPOCHAL_LOOP_BODY {
        run[n] = scales[2 * n + l] * in[row + n];
        steps[n] = (ratio - 1) * basis.radial_step(n, l);
      });
      add_pascal_triangle(steps, run);
      unrolled<length>([&](int n) EPOCHAL_LOOP_BODY { out[row + n] = run[n]; });
    });
  }

  /// Each term of Horner's rule replaces the last, from its top degree down.
  static void shift(const Basis& basis, Real offset, const Real* in, Real* out) {
    Real inner[first(Degree + 1)];
    inner[Modes::mass] = in[Modes::mass];
    const LadderEntry* raising = &basis.raising(0);
    for_each_constant<Degree>([&](auto level) EPOCHAL_LOOP_BODY {
      constexpr int top = decltype(level)::value + 1;
      const Real step = offset * (1.0 / (Degree + 1 - top));
      for_each_constant<top>([&](auto down) EPOCHAL_LOOP_BODY {
        constexpr int d = top - decltype(down)::value;
        for_each_constant<d / 2 + 1>([&](auto order) EPOCHAL_LOOP_BODY {
          constexpr int n = decltype(order)::value, l = d - 2 * n, row = first(l) + n;
          constexpr int below = l > 0 ? first(l - 1) + n : 0, above = first(l + 1) + n - 1;
          const auto& sides = raising[row].sides;
          Real raised = sides[0].weight[0] * inner[l > 0 ? below : above];
          if constexpr (l > 0 && n > 0) raised += sides[1].weight[0] * inner[above];
          inner[row] = in[row] + step * raised;
        });
      });
    });
    unrolled<first(Degree + 1)>([&](int row) EPOCHAL_LOOP_BODY { out[row] = inner[row]; });
  }
};

}  // namespace

void rescale_unrolled(const Basis& basis, Real ratio, Real factor, Parity parity, const Real* in, Real* out) {
  with_constant<top_unrolled_degree, min_degree>(basis.degree(), [&](auto degree) {
    AxialFrames<decltype(degree)::value>::rescale(basis, ratio, factor, parity, in, out);
  });
}

void shift_unrolled(const Basis& basis, Real offset, const Real* in, Real* out) {
  with_constant<top_unrolled_degree, min_degree>(
      basis.degree(), [&](auto degree) { AxialFrames<decltype(degree)::value>::shift(basis, offset, in, out); });
}

}  // namespace epochal
#endif
