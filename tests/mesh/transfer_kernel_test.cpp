#include <gtest/gtest.h>

#include "mesh/transfer.hpp"

namespace epochal {
namespace {

Grid box(const Triple& cells) { return {3, cells, {1, 2, 3}}; }

double plane(const Grid& grid, Index cell) {
  const std::array<double, 3> at = grid.centre(cell);
  return 1 + 2 * at[0] - at[1] + 0.5 * at[2];
}

template <class Value>
std::vector<double> carried(const Grid& from, const Grid& to, const Value& value) {
  const Field in("in", from.total_cells(), 1), out("out", to.total_cells(), 1);
  in.from_host(in.staging(), [&](Index cell, int) { return value(from, cell); });
  Transfer({from, 1}, {to, 1}, 1).set(in, out);
  return out.to_host();
}

TEST(Transfer, KeepsTheMeanTowardsFewerCells) {
  const auto rough = [](const Grid&, Index cell) { return std::sin(static_cast<double>(cell * cell)); };
  const Grid fine = box({7, 6, 3}), coarse = box({4, 3, 3});
  double fine_sum = 0, coarse_sum = 0;
  for (Index cell = 0; cell < fine.total_cells(); ++cell) fine_sum += rough(fine, cell) * fine.cell_volume();
  for (const double value : carried(fine, coarse, rough)) coarse_sum += value * coarse.cell_volume();
  EXPECT_NEAR(coarse_sum, fine_sum, 1e-14);
}

TEST(Transfer, InterpolatesAPlaneExactlyAndNeverExtrapolates) {
  const Grid coarse = box({4, 3, 3}), fine = box({7, 6, 3});
  const std::vector<double> values = carried(coarse, fine, plane);
  for (Index cell = 0; cell < fine.total_cells(); ++cell) {
    const Triple at = fine.coordinates(cell);
    if (at[0] % 6 != 0 && at[1] % 5 != 0) {
      EXPECT_NEAR(values[cell], plane(fine, cell), 1e-14);
    }
  }
  EXPECT_NEAR(values.front(), plane(coarse, 0), 1e-14);
}

TEST(Coarsening, HalvesTheNarrowestCellsFirstAndShedsRanks) {
  const std::vector<SharedGrid> grids = coarsenings({{2, {40, 9, 1}, {1, 1, 1}}, 12});
  std::vector<Triple> cells;
  cells.reserve(grids.size());
  for (const SharedGrid& shared : grids) cells.push_back(shared.grid.cells);
  EXPECT_EQ(cells, (std::vector<Triple>{{40, 9, 1}, {20, 9, 1}, {10, 9, 1}, {5, 5, 1}, {3, 3, 1}}));
  EXPECT_EQ(grids[1].ranks, 12);
  EXPECT_EQ(grids.back().ranks, 1);
}

}  // namespace
}  // namespace epochal
