#pragma once

#include <cstdint>
#include <type_traits>

// Marks the few formulas that kernels share with code that is compiled without Kokkos.
#if defined(__CUDACC__) || defined(__HIP__)
#define EPOCHAL_SHARED inline __attribute__((host)) __attribute__((device))
#else
#define EPOCHAL_SHARED inline
#endif

namespace epochal {

/// Counts and offsets of cells.
using Index = std::int64_t;

constexpr double pi = 3.141592653589793238462643383279502884;

/// The lesser and the greater of two numbers, or of two packs lane by lane.
template <class T>
EPOCHAL_SHARED T lesser(T a, T b) {
  return a < b ? a : b;
}

template <class T>
EPOCHAL_SHARED T greater(T a, T b) {
  return a > b ? a : b;
}

template <class T>
EPOCHAL_SHARED T square(T a) {
  return a * a;
}

enum Species : int { light, heavy };

/// One value for each species.
template <class T>
struct PerSpecies {
  T light, heavy;

  EPOCHAL_SHARED T& operator[](Species s) { return s == Species::light ? light : heavy; }
  EPOCHAL_SHARED const T& operator[](Species s) const { return s == Species::light ? light : heavy; }

  /// A pair of writable arrays is also a pair of read-only ones.
  template <class Base, class = std::enable_if_t<std::is_base_of_v<Base, T>>>
  EPOCHAL_SHARED operator PerSpecies<Base>() const {  // NOLINT(google-explicit-constructor)
    return {light, heavy};
  }
};

constexpr Species both_species[] = {light, heavy};

/// Kept for the programs that call it. moving_frames says whose frames follow their velocity in a given problem.
EPOCHAL_SHARED constexpr bool moves(Species species) { return species == heavy; }

constexpr const char* name_of(Species s) { return s == light ? "light" : "heavy"; }

}  // namespace epochal
