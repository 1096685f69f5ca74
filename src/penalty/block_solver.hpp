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

/// Solves in place for all runs of one l, but for their first `skip` modes.
KOKKOS_INLINE_FUNCTION void solve_runs(const Modes& modes, int l, int skip, ConstRows factors, Rows sides) {
  const int length = modes.run_length(l);
  if (length > skip) solve(factors, length - skip, sides.from(modes.first(l) + skip), modes.runs(l), length);
}

/// Inverts I - a P - b Y in each cell. Its blocks are positive definite, so they need no pivoting.
struct BlockSolver {
  DeviceBlocks like, unlike;  ///< P and Y

  /// Each worker's, for the factors.
  KOKKOS_INLINE_FUNCTION static int scratch_rows(const Modes& modes) { return square(modes.run_length(0)); }

  /// Writes the block of one l, but for its first `skip` rows and columns.
  KOKKOS_INLINE_FUNCTION void assemble(const Modes& modes, int l, int skip, Real a, Real b, Rows block) const {
    const int size = modes.run_length(l) - skip;
    for (int i = 0; i < size; ++i)
      for (int j = 0; j < size; ++j)
        block[i * size + j] =
            (i == j ? 1.0 : 0.0) - a * like(l, i + skip, j + skip) - b * unlike(l, i + skip, j + skip);
  }

  /// Solves in place for all runs of one l. Leaves the factors.
  KOKKOS_INLINE_FUNCTION void operator()(const Modes& modes, int l, Real a, Real b, Rows factors, Rows sides) const {
    assemble(modes, l, 0, a, b, factors);
    factorise(factors, modes.run_length(l));
    solve_runs(modes, l, 0, factors, sides);
  }
};

}  // namespace epochal
