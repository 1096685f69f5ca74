// Cells are stored and processed in packs. `Real` is what one thread holds of a pack: all of it in
// a SIMD register on a CPU, and one cell of it on a GPU. Kernels are written once, in terms of Real.
// No operation mixes lanes, so a cell's result does not depend on the pack that it falls in.
#pragma once

#include <Kokkos_Core.hpp>
#include <cmath>

#include "core/portable.hpp"
#include "core/tuning.hpp"

// Marks a function with loops worth their own registers, which on a CPU is kept out of its callers, and a lambda that
// is the body of such a loop.
#ifdef EPOCHAL_SIMD
#define EPOCHAL_HOT_LOOP inline __attribute__((noinline, flatten))
#define EPOCHAL_LOOP_BODY __attribute__((always_inline))
#else
#define EPOCHAL_HOT_LOOP KOKKOS_FORCEINLINE_FUNCTION
#define EPOCHAL_LOOP_BODY
#endif

namespace epochal {

using std::erfc;
using std::exp;
using std::fabs;
using std::log;
using std::pow;
using std::sqrt;

#ifdef EPOCHAL_SIMD
using Real = double __attribute__((vector_size(pack_width * sizeof(double))));

template <class Function>
inline Real lane_by_lane(Real x, Function function) {
  for (int lane = 0; lane < pack_width; ++lane) x[lane] = function(x[lane]);
  return x;
}

inline Real sqrt(Real x) {
  return lane_by_lane(x, [](double y) { return sqrt(y); });
}

inline Real erfc(Real x) {
  return lane_by_lane(x, [](double y) { return erfc(y); });
}

#if defined(__GLIBC__) && defined(__AVX2__)
// The C library's vector functions, by their names in the x86 vector ABI. Their lanes are independent too.
#ifdef __AVX512F__
#define EPOCHAL_VECTOR_ABI(name) __asm__("_ZGVeN8" name) __attribute__((const))
#else
#define EPOCHAL_VECTOR_ABI(name) __asm__("_ZGVdN4" name) __attribute__((const))
#endif
Real exp(Real x) EPOCHAL_VECTOR_ABI("v_exp");
Real log(Real x) EPOCHAL_VECTOR_ABI("v_log");
Real pow(Real x, Real power) EPOCHAL_VECTOR_ABI("vv_pow");
inline Real pow(Real x, double power) { return pow(x, power - Real{}); }
#else
inline Real exp(Real x) {
  return lane_by_lane(x, [](double y) { return exp(y); });
}
inline Real log(Real x) {
  return lane_by_lane(x, [](double y) { return log(y); });
}
inline Real pow(Real x, double power) {
  return lane_by_lane(x, [power](double y) { return pow(y, power); });
}
#endif

inline Real fabs(Real x) { return greater(x, -x); }
#else
using Real = double;
#endif

constexpr int cells_per_thread = sizeof(Real) / sizeof(double);
constexpr int threads_per_pack = pack_width / cells_per_thread;

/// Keeps a value in a register for all its uses. With 16 registers g++ may load it anew for each, and a Zen core then
/// runs out of loads before multiply-adds.
template <class T>
KOKKOS_FORCEINLINE_FUNCTION T loaded_once(T x) {
#if defined(EPOCHAL_SIMD) && defined(__AVX__) && !defined(__AVX512F__)
  __asm__("" : "+x"(x));
#endif
  return x;
}

/// The same number in every lane.
KOKKOS_FORCEINLINE_FUNCTION Real uniform(double x) { return x - Real{}; }

/// One of a thread's cells.
KOKKOS_FORCEINLINE_FUNCTION double in_lane(const Real& x, int lane) {
  return reinterpret_cast<const double*>(&x)[lane];
}

/// Whether any of a thread's cells has a value above `limit`.
KOKKOS_FORCEINLINE_FUNCTION bool any_above(const Real& x, double limit) {
  bool any = false;
  for (int lane = 0; lane < cells_per_thread; ++lane) any = any || in_lane(x, lane) > limit;
  return any;
}

/// x^(power/2), for positive x. The powers of Coulomb forces, Maxwell molecules and hard spheres need no call of pow.
KOKKOS_FORCEINLINE_FUNCTION Real half_power(Real x, double power) {
  if (power == -3) return 1 / (x * sqrt(x));
  if (power == 0) return uniform(1);
  return power == 1 ? sqrt(x) : pow(x, power / 2);
}

constexpr Index packs_for(Index cells) { return (cells + pack_width - 1) / pack_width; }

}  // namespace epochal
