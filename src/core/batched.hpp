// Dense solves in every cell of a pack at once, by KokkosKernels' batched LU.
#pragma once

#include <KokkosBatched_LU_Decl.hpp>
#include <KokkosBatched_LU_Serial_Impl.hpp>
#include <KokkosBatched_Trsm_Decl.hpp>
#include <KokkosBatched_Trsm_Serial_Impl.hpp>

#include "core/launch.hpp"

namespace epochal {

#ifdef EPOCHAL_SIMD
using BatchedValue = KokkosBatched::Vector<KokkosBatched::SIMD<double>, pack_width>;
#else
using BatchedValue = double;
#endif
static_assert(sizeof(BatchedValue) == sizeof(Real));

using BatchedMatrix =
    Kokkos::View<BatchedValue**, Kokkos::LayoutStride, Kokkos::AnonymousSpace, Kokkos::MemoryUnmanaged>;

KOKKOS_FORCEINLINE_FUNCTION BatchedMatrix as_matrix(ConstRows rows, int height, int down, int width, int across) {
  const int row_stride = down * rows.threads(), column_stride = across * rows.threads();
  return BatchedMatrix(reinterpret_cast<BatchedValue*>(const_cast<Real*>(&rows[0])),
                       Kokkos::LayoutStride(height, row_stride, width, column_stride));
}

/// Factorises in place, without pivoting, the matrix whose entry (i, j) is matrix[i * size + j].
KOKKOS_INLINE_FUNCTION void factorise(Rows matrix, int size) {
  KokkosBatched::SerialLU<KokkosBatched::Algo::LU::Unblocked>::invoke(as_matrix(matrix, size, size, size, 1));
}

/// Solves in place for `count` right-hand sides, whose first rows are `spacing` apart.
KOKKOS_INLINE_FUNCTION void solve(ConstRows factors, int size, Rows sides, int count, int spacing) {
  // SerialSolveLU makes these two calls, but does not compile for SIMD values.
  namespace kb = KokkosBatched;
  const BatchedMatrix matrix = as_matrix(factors, size, size, size, 1),
                      columns = as_matrix(sides, size, 1, count, spacing);
  kb::SerialTrsm<kb::Side::Left, kb::Uplo::Lower, kb::Trans::NoTranspose, kb::Diag::Unit,
                 kb::Algo::Trsm::Unblocked>::invoke(1.0, matrix, columns);
  kb::SerialTrsm<kb::Side::Left, kb::Uplo::Upper, kb::Trans::NoTranspose, kb::Diag::NonUnit,
                 kb::Algo::Trsm::Unblocked>::invoke(1.0, matrix, columns);
}

}  // namespace epochal
