#include "studies/convergence/baseline.hpp"

#include <algorithm>
#include <cmath>

#include "mesh/ranks.hpp"

namespace epochal {

double Baseline::variation() const {
  std::array<double, bulk_values> highest = {}, minus_lowest = {};
  highest.fill(-HUGE_VAL);
  minus_lowest.fill(-HUGE_VAL);
  for (const std::vector<double>& fields : snapshots_)
    for (std::size_t i = 0; i < fields.size(); ++i) {
      highest[i % bulk_values] = greater(highest[i % bulk_values], fields[i]);
      minus_lowest[i % bulk_values] = greater(minus_lowest[i % bulk_values], -fields[i]);
    }
  ranks::take_max(highest.data(), bulk_values);
  ranks::take_max(minus_lowest.data(), bulk_values);
  double widest = 0;
  for (int value = 0; value < bulk_values; ++value) widest = greater(widest, highest[value] + minus_lowest[value]);
  return widest;
}

/// The two grids may be cut at different places. So all ranks sum a stretch of the coarse cells at a time, and each
/// keeps its own.
std::vector<double> Baseline::coarsened(const Grid& fine_grid, const Block& fine_block,
                                        const std::vector<double>& fields) const {
  const auto parent_of = [&](Index cell) {
    Triple at = fine_grid.coordinates(fine_block.global_cell(fine_grid, cell));
    for (int axis = 0; axis < 3; ++axis) at[axis] /= fine_grid.cells[axis] / grid_.cells[axis];
    return at[0] + grid_.cells[0] * (at[1] + grid_.cells[1] * at[2]);
  };
  std::vector<std::pair<Index, Index>> by_parent(fine_block.total_cells());
  for (Index cell = 0; cell < fine_block.total_cells(); ++cell) by_parent[cell] = {parent_of(cell), cell};
  std::sort(by_parent.begin(), by_parent.end());

  constexpr Index stretch = 1 << 14;
  const double weight = static_cast<double>(grid_.total_cells()) / static_cast<double>(fine_grid.total_cells());
  std::vector<double> means(block_.total_cells() * bulk_values);
  auto child = by_parent.begin();
  for (Index first = 0, own = 0; first < grid_.total_cells(); first += stretch) {
    std::vector<double> sums(lesser(stretch, grid_.total_cells() - first) * bulk_values);
    for (; child != by_parent.end() && child->first < first + stretch; ++child)
      for (int value = 0; value < bulk_values; ++value)
        sums[(child->first - first) * bulk_values + value] += weight * fields[child->second * bulk_values + value];
    ranks::take_sum(sums.data(), static_cast<int>(sums.size()));
    for (; own < block_.total_cells() && block_.global_cell(grid_, own) < first + stretch; ++own)
      std::copy_n(&sums[(block_.global_cell(grid_, own) - first) * bulk_values], bulk_values,
                  &means[own * bulk_values]);
  }
  return means;
}

Difference Baseline::difference(std::size_t snapshot, const Grid& grid, const Block& block,
                                const std::vector<double>& fields) const {
  const std::vector<double> other = grid.cells == grid_.cells ? fields : coarsened(grid, block, fields);
  const std::vector<double>& own = snapshots_.at(snapshot);
  const double size = largest_change(own, other);
  double place = HUGE_VAL;  // The first in the whole grid that has it
  for (Index i = 0; i < static_cast<Index>(own.size()) && place == HUGE_VAL; ++i)
    if (std::abs(other[i] - own[i]) >= size)
      place = static_cast<double>(block_.global_cell(grid_, i / bulk_values) * bulk_values + i % bulk_values);
  const auto first = static_cast<Index>(ranks::min(place));
  return {size, snapshot, first / bulk_values, static_cast<int>(first % bulk_values)};
}

}  // namespace epochal
