#include "support/helpers.hpp"

namespace epochal {
namespace {

TEST(Decomposition, BlocksCoverTheGridOnceAndAreEachOthersNeighbours) {
  const Grid grid = {3, {7, 5, 9}};
  for (const int ranks : {1, 2, 3, 4, 6, 12, 24}) {
    std::vector<int> owners(grid.total_cells());
    for (int rank = 0; rank < ranks; ++rank) {
      const Block block = decompose(grid, rank, ranks);
      for (Index cell = 0; cell < block.total_cells(); ++cell) ++owners.at(block.global_cell(grid, cell));
      for (int axis = 0; axis < 3; ++axis) {
        const int above = block.neighbour(grid, axis, 1);
        EXPECT_EQ(above == Block::no_rank ? rank : decompose(grid, above, ranks).neighbour(grid, axis, 0), rank);
      }
    }
    EXPECT_THAT(owners, testing::Each(1));
  }
}

TEST(Decomposition, ACubeIsCutIntoCubes) { EXPECT_EQ(decompose({3, {64, 64, 64}}, 0, 64).cells, (Triple{16, 16, 16})); }

TEST(Decomposition, TooManyRanksAreRefused) {
  EXPECT_THAT(error_of([] {
                decompose({1, {3, 1, 1}}, 0, 4);
              }),
              testing::HasSubstr("3 cells cannot be shared among 4 ranks"));
}

TEST(Decomposition, IndicesGoBeyond32Bits) {
  const Grid grid = {3, {2000, 2000, 2000}};
  const Block last = decompose(grid, 7, 8);
  EXPECT_EQ(last.global_cell(grid, last.total_cells() - 1), 7'999'999'999);
}

}  // namespace
}  // namespace epochal
