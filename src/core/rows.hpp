#pragma once

#include "core/pack.hpp"

namespace epochal {

/// A thread's window on the rows of one pack, in a Field or in scratch, for reading.
class ConstRows {
 public:
  ConstRows() = default;
  KOKKOS_FORCEINLINE_FUNCTION ConstRows(const double* first, std::ptrdiff_t count)
      : first_(first), count_(static_cast<int>(count)) {}

  KOKKOS_FORCEINLINE_FUNCTION const Real& operator[](std::ptrdiff_t row) const { return at_offset(row * pack_width); }

  /// The row at `offset` = row * pack_width. Tables hold such offsets, which a load can use as they are.
  KOKKOS_FORCEINLINE_FUNCTION const Real& at_offset(std::ptrdiff_t offset) const {
#ifdef KOKKOS_ENABLE_DEBUG_BOUNDS_CHECK
    if (offset < 0 || offset / pack_width >= count_) Kokkos::abort("epochal: a row is out of bounds");
#endif
    return *reinterpret_cast<const Real*>(first_ + offset);
  }

  /// The rows from this one on.
  KOKKOS_FORCEINLINE_FUNCTION ConstRows from(std::ptrdiff_t row) const {
    return {first_ + row * pack_width, count_ - row};
  }

 private:
  const double* first_ = nullptr;
  int count_ = 0;
};

/// The same, for writing too.
class Rows : public ConstRows {
 public:
  Rows() = default;
  KOKKOS_FORCEINLINE_FUNCTION Rows(double* first, std::ptrdiff_t count) : ConstRows(first, count) {}

  KOKKOS_FORCEINLINE_FUNCTION Real& operator[](std::ptrdiff_t row) const { return at_offset(row * pack_width); }
  KOKKOS_FORCEINLINE_FUNCTION Real& at_offset(std::ptrdiff_t offset) const {
    return const_cast<Real&>(ConstRows::at_offset(offset));
  }
  KOKKOS_FORCEINLINE_FUNCTION Rows from(std::ptrdiff_t row) const { return Rows(ConstRows::from(row)); }

 private:
  KOKKOS_FORCEINLINE_FUNCTION explicit Rows(ConstRows rows) : ConstRows(rows) {}
};

}  // namespace epochal
