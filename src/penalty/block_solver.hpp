#pragma once

#include "core/batched.hpp"
#include "tables/linear_operators.hpp"

namespace epochal {

/// Blocks on the device.
class DeviceBlocks {
 public:
  explicit DeviceBlocks(const Blocks& blocks) : side_(blocks.front().size()) {
    std::vector<double> entries(blocks.size() * side_ * side_);
    for (std::size_t l = 0; l < blocks.size(); ++l)
      for (int i = 0; i < blocks[l].size(); ++i)
        for (int j = 0; j < blocks[l].size(); ++j) entries[(l * side_ + i) * side_ + j] = blocks[l](i, j);
    entries_ = upload("epochal::penalty::blocks", entries);
  }

  KOKKOS_FORCEINLINE_FUNCTION double operator()(int l, int i, int j) const {
    return entries_((l * side_ + i) * side_ + j);
  }

 private:
  int side_;
  Table<double> entries_;
};

/// Inverts I - a P - b Y in each cell. Its blocks are positive definite, so they need no pivoting.
struct BlockSolver {
  DeviceBlocks like, unlike;  ///< P and Y

  /// Each worker's, for the factors.
  KOKKOS_INLINE_FUNCTION static int scratch_rows(const Modes& modes) { return square(modes.run_length(0)); }

  /// Solves in place for all runs of one l, but for their first `skip` modes. Leaves the factors.
  KOKKOS_INLINE_FUNCTION void operator()(const Modes& modes, int l, int skip, Real a, Real b, Rows factors,
                                         Rows sides) const {
    const int size = modes.run_length(l) - skip;
    if (size <= 0) return;
    for (int i = 0; i < size; ++i)
      for (int j = 0; j < size; ++j)
        factors[i * size + j] =
            (i == j ? 1.0 : 0.0) - a * like(l, i + skip, j + skip) - b * unlike(l, i + skip, j + skip);
    factorise(factors, size);
    solve(factors, size, sides.from(modes.first(l) + skip), modes.runs(l), modes.run_length(l));
  }
};

}  // namespace epochal
