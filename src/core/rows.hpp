#pragma once

#include "core/pack.hpp"

namespace epochal {

/// A row as tables hold it: where a load can use it with no further arithmetic.
constexpr std::uint16_t row_offset(int row) { return static_cast<std::uint16_t>(row * cells_per_thread); }

/// A thread's window on the rows of its cells, in a Field or in scratch, for reading.
class ConstRows {
 public:
  ConstRows() = default;
  /// A row is shared by so many `threads`.
  KOKKOS_FORCEINLINE_FUNCTION ConstRows(const double* first, std::ptrdiff_t count, int threads = threads_per_pack)
      : first_(first), count_(static_cast<int>(count)), threads_(threads) {}

  KOKKOS_FORCEINLINE_FUNCTION const Real& operator[](std::ptrdiff_t row) const {
    return at_offset(row * cells_per_thread);
  }

  /// The row at a row_offset.
  KOKKOS_FORCEINLINE_FUNCTION const Real& at_offset(std::ptrdiff_t offset) const {
#ifdef KOKKOS_ENABLE_DEBUG_BOUNDS_CHECK
    if (offset < 0 || offset / cells_per_thread >= count_) Kokkos::abort("epochal: a row is out of bounds");
#endif
    return *reinterpret_cast<const Real*>(first_ + offset * threads());
  }

  /// The rows from this one on.
  KOKKOS_FORCEINLINE_FUNCTION ConstRows from(std::ptrdiff_t row) const {
    return {first_ + row * cells_per_thread * threads(), count_ - row, threads()};
  }

  KOKKOS_FORCEINLINE_FUNCTION ConstRows from_offset(std::ptrdiff_t offset) const {
    return {first_ + offset * threads(), count_ - offset / cells_per_thread, threads()};
  }

  KOKKOS_FORCEINLINE_FUNCTION int threads() const { return threads_per_pack > 1 ? threads_ : 1; }

 private:
  const double* first_ = nullptr;
  int count_ = 0, threads_ = threads_per_pack;
};

/// The same, for writing too.
class Rows : public ConstRows {
 public:
  Rows() = default;
  KOKKOS_FORCEINLINE_FUNCTION Rows(double* first, std::ptrdiff_t count, int threads = threads_per_pack)
      : ConstRows(first, count, threads) {}

  KOKKOS_FORCEINLINE_FUNCTION Real& operator[](std::ptrdiff_t row) const { return at_offset(row * cells_per_thread); }
  KOKKOS_FORCEINLINE_FUNCTION Real& at_offset(std::ptrdiff_t offset) const {
    return const_cast<Real&>(ConstRows::at_offset(offset));
  }
  KOKKOS_FORCEINLINE_FUNCTION Rows from(std::ptrdiff_t row) const { return Rows(ConstRows::from(row)); }
  KOKKOS_FORCEINLINE_FUNCTION Rows from_offset(std::ptrdiff_t offset) const {
    return Rows(ConstRows::from_offset(offset));
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION explicit Rows(ConstRows rows) : ConstRows(rows) {}
};

}  // namespace epochal
