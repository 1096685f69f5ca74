#include "mesh/coarsening.hpp"

#include <cmath>

namespace epochal {
namespace {

/// The same grid if no axis can be halved.
Grid halved(const Grid& fine) {
  const auto can_halve = [&](int axis) { return fine.cells[axis] >= 5; };
  double narrowest = HUGE_VAL;
  for (int axis = 0; axis < fine.axes; ++axis)
    if (can_halve(axis)) narrowest = lesser(narrowest, fine.width(axis));
  Grid coarse = fine;
  for (int axis = 0; axis < fine.axes; ++axis)
    if (can_halve(axis) && fine.width(axis) < 1.7 * narrowest) coarse.cells[axis] = (fine.cells[axis] + 1) / 2;
  return coarse;
}

int ranks_for(const Grid& grid, int most) {
  constexpr Index fewest_cells = 8;
  auto ranks = static_cast<int>(greater<Index>(lesser<Index>(most, grid.total_cells() / fewest_cells), 1));
  while (!can_be_split(grid, ranks)) --ranks;
  return ranks;
}

}  // namespace

std::vector<SharedGrid> coarsenings(const SharedGrid& finest) {
  std::vector<SharedGrid> grids = {finest};
  for (Grid grid = halved(finest.grid); grid.cells != grids.back().grid.cells; grid = halved(grid))
    grids.push_back({grid, ranks_for(grid, grids.back().ranks)});
  return grids;
}

double step_ratio(const Grid& fine, const Grid& coarse) {
  double fine_rate = 0, coarse_rate = 0;
  for (int axis = 0; axis < fine.axes; ++axis) {
    fine_rate += 1 / fine.width(axis);
    coarse_rate += 1 / coarse.width(axis);
  }
  return fine_rate / coarse_rate;
}

}  // namespace epochal
