// A matrix of constants times a vector of a pack's values, a column at a time.
#pragma once

#include "core/pack.hpp"
#include "core/unrolled.hpp"

#if defined(EPOCHAL_SIMD) && defined(__AVX__) && !defined(__AVX512F__)
#include <immintrin.h>
#define EPOCHAL_PAIRED_WEIGHTS
#endif

namespace epochal {

/// So many sums, in registers.
template <int Count>
class WeightedSums {
 public:
#ifdef EPOCHAL_PAIRED_WEIGHTS
  /// AVX would spend a load on spreading each weight over the lanes. So one load brings two, in alternate lanes, and
  /// they meet the value both as it is and with its neighbouring lanes swapped. The bits are those of the plain form
  /// below.
  KOKKOS_FORCEINLINE_FUNCTION void add(const double* weights, Real value) {
    const Real swapped = _mm256_permute_pd(value, 5);
    unrolled<Count / 2>([&](std::ptrdiff_t i) {
      const Real pair = _mm256_broadcast_pd(reinterpret_cast<const __m128d*>(weights + 2 * i));
      sums_[2 * i] += pair * value;
      sums_[2 * i + 1] += pair * swapped;
    });
    if (Count % 2 != 0) sums_[Count - 1] += weights[Count - 1] * value;
  }

  KOKKOS_FORCEINLINE_FUNCTION Real operator[](int i) const {
    if (i % 2 != 0) return _mm256_unpackhi_pd(sums_[i], sums_[i - 1]);
    return i + 1 < Count ? Real(_mm256_unpacklo_pd(sums_[i], sums_[i + 1])) : sums_[i];
  }
#else
  KOKKOS_FORCEINLINE_FUNCTION void add(const double* weights, Real value) {
    unrolled<Count>([&](int i) { sums_[i] += weights[i] * value; });
  }

  KOKKOS_FORCEINLINE_FUNCTION Real operator[](int i) const { return sums_[i]; }
#endif

 private:
  Real sums_[Count] = {};
};

}  // namespace epochal
