#include "studies/convergence/baseline.hpp"

#include <algorithm>
#include <cmath>

#include "mesh/ranks.hpp"

namespace epochal {
namespace {

struct Extremes {
  BulkValues highest, lowest;
};

/// The values in solids are no numbers, and so change neither.
Extremes extremes_of(const std::vector<double>& fields) {
  Extremes found = {};
  found.highest.fill(-HUGE_VAL);
  found.lowest.fill(HUGE_VAL);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    found.highest[i % bulk_values] = greater(fields[i], found.highest[i % bulk_values]);
    found.lowest[i % bulk_values] = lesser(fields[i], found.lowest[i % bulk_values]);
  }
  ranks::take_max(found.highest.data(), bulk_values);
  for (double& value : found.lowest) value = ranks::min(value);
  return found;
}

}  // namespace

void Difference::merge(const Difference& other) {
  std::map<std::string, double> merged = sizes;
  for (const auto& [name, value] : other.sizes) merged[name] = greater(merged[name], value);
  if (other.size > size || quantity.empty()) *this = other;
  sizes = std::move(merged);
}

void Baseline::add(std::vector<double> fields) {
  const Extremes now = extremes_of(fields);
  for (int value = 0; value < bulk_values; ++value) {
    highest_[value] = greater(highest_[value], now.highest[value]);
    lowest_[value] = lesser(lowest_[value], now.lowest[value]);
    spread_[value] = greater(spread_[value], now.highest[value] - now.lowest[value]);
  }
  snapshots_.push_back(std::move(fields));
}

double Baseline::variation() const {
  double widest = 0;
  for (int value = 0; value < bulk_values; ++value) widest = greater(widest, highest_[value] - lowest_[value]);
  return widest;
}

Baseline::Scales Baseline::scales_of(int value, double solver_error) const {
  if (spread_[value] <= bulk_rounding) return {greater(variation(), 10 * bulk_rounding), HUGE_VAL};
  const Species s = value < values_per_species ? light : heavy;
  const Yardstick whole = {variation(), grid_.axes, solver_error},
                  varying = {*std::max_element(spread_.begin(), spread_.end()), grid_.axes, solver_error};
  return {whole(s, value % values_per_species, highest_[value] - lowest_[value]),
          varying(s, value % values_per_species, spread_[value])};
}

/// The two grids may be cut at different places. So all ranks sum a stretch of the coarse cells at a time, and each
/// keeps its own.
std::vector<double> Baseline::coarsened(const Grid& fine_grid, const Block& fine_block,
                                        const std::vector<double>& fields) const {
  const auto parent_of = [&](Index cell) {
    Triple at = fine_grid.coordinates(fine_block.global_cell(fine_grid, cell));
    for (int axis = 0; axis < 3; ++axis) at[axis] /= fine_grid.cells[axis] / grid_.cells[axis];
    return grid_.number(at);
  };
  // By widths, since a cell's values belong to its middle.
  const auto weight_of = [&](Index cell) {
    const Triple at = fine_grid.coordinates(fine_block.global_cell(fine_grid, cell)),
                 parent = grid_.coordinates(parent_of(cell));
    double share = 1;
    for (const int axis : grid_.spanned_axes())
      share *= fine_grid.width(axis, at[axis]) / grid_.width(axis, parent[axis]);
    return share;
  };
  std::vector<std::pair<Index, Index>> by_parent(fine_block.total_cells());
  for (Index cell = 0; cell < fine_block.total_cells(); ++cell) by_parent[cell] = {parent_of(cell), cell};
  std::sort(by_parent.begin(), by_parent.end());

  constexpr Index stretch = 1 << 14;
  std::vector<double> means(block_.total_cells() * bulk_values);
  auto child = by_parent.begin();
  for (Index first = 0, own = 0; first < grid_.total_cells(); first += stretch) {
    std::vector<double> sums(lesser(stretch, grid_.total_cells() - first) * bulk_values);
    for (; child != by_parent.end() && child->first < first + stretch; ++child)
      for (int value = 0; value < bulk_values; ++value)
        sums[(child->first - first) * bulk_values + value] +=
            weight_of(child->second) * fields[child->second * bulk_values + value];
    ranks::take_sum(sums.data(), static_cast<int>(sums.size()));
    for (; own < block_.total_cells() && block_.global_cell(grid_, own) < first + stretch; ++own)
      std::copy_n(&sums[(block_.global_cell(grid_, own) - first) * bulk_values], bulk_values,
                  &means[own * bulk_values]);
  }
  return means;
}

/// The mean of a difference is left out where it is held against the variation in space, or a uniform change that is
/// slightly off would pass for the error of a faint wave.
Difference Baseline::difference(std::size_t snapshot, const Grid& grid, const Block& block,
                                const std::vector<double>& fields, double solver_error) const {
  std::vector<double> changes = grid.cells == grid_.cells ? fields : coarsened(grid, block, fields);
  BulkValues means = {};
  double cells = 0;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    changes[i] -= snapshots_.at(snapshot)[i];
    if (std::isnan(changes[i])) continue;  // Either run has a solid there.
    means[i % bulk_values] += changes[i];
    cells += i % bulk_values == 0 ? 1 : 0;
  }
  cells = ranks::sum(cells);
  ranks::take_sum(means.data(), bulk_values);
  BulkValues largest = {};
  for (int value = 0; value < bulk_values; ++value) {
    const Scales scales = scales_of(value, solver_error);
    for (std::size_t i = value; i < changes.size(); i += bulk_values) {
      changes[i] = std::isnan(changes[i]) ? 0
                                          : greater(std::abs(changes[i]) / scales.whole,
                                                    std::abs(changes[i] - means[value] / cells) / scales.varying);
      largest[value] = greater(largest[value], changes[i]);
    }
  }
  ranks::take_max(largest.data(), bulk_values);
  std::map<std::string, double> sizes;
  for (int value = 0; value < bulk_values; ++value)
    if (largest[value] > 0)
      sizes[bulk_name(problem_, value)] = greater(sizes[bulk_name(problem_, value)], largest[value]);
  const auto worst = std::max_element(changes.begin(), changes.end());
  const double size = ranks::max(*worst);
  const Index own = worst - changes.begin();
  const auto first = static_cast<Index>(ranks::min(  // In the whole grid
      *worst < size
          ? HUGE_VAL
          : static_cast<double>(block_.global_cell(grid_, own / bulk_values) * bulk_values + own % bulk_values)));
  return {size, snapshot, bulk_name(problem_, static_cast<int>(first % bulk_values)), grid_.centre(first / bulk_values),
          sizes};
}

}  // namespace epochal
