#include "mesh/grid.hpp"

#include <limits>

#include "core/errors.hpp"
#include "mesh/ranks.hpp"

namespace epochal {
namespace {

/// The number of parts along each axis. A part needs two cells, to fill its neighbour's two ghost layers.
/// They are zero if the grid has too few cells.
Triple best_split(const Grid& grid, Index ranks) {
  const Index least = grid.axes > 0 ? 2 : 1;
  Triple best = {};
  double best_cut = std::numeric_limits<double>::infinity();
  // Ties go to the slowest axes, whose cuts leave the packs whole.
  for (Index x = 1; x <= ranks; ++x)
    for (Index y = 1; x * y <= ranks; ++y) {
      if (ranks % (x * y) != 0) continue;
      const Triple parts = {x, y, ranks / (x * y)};
      double cut = 0;
      for (int axis = 0; axis < 3; ++axis) {
        if (parts[axis] == 1) continue;
        cut += static_cast<double>(parts[axis]) / static_cast<double>(grid.cells[axis]);
        if (grid.cells[axis] < least * parts[axis]) cut = std::numeric_limits<double>::infinity();
      }
      if (cut < best_cut) {
        best = parts;
        best_cut = cut;
      }
    }
  return best;
}

}  // namespace

double Grid::cell_volume() const {
  double volume = 1;
  for (int axis = 0; axis < axes; ++axis) volume *= width(axis);
  return volume;
}

double Grid::shortest_length() const {
  double shortest = std::numeric_limits<double>::infinity();
  for (int axis = 0; axis < axes; ++axis)
    if (cells[axis] > 1) shortest = lesser(shortest, length[axis]);
  return shortest;
}

bool Grid::has(Boundary kind) const {
  for (int axis = 0; axis < axes; ++axis)
    if (boundary[axis][0] == kind || boundary[axis][1] == kind) return true;
  return false;
}

std::array<double, 3> Grid::centre(Index cell) const {
  const Triple at = coordinates(cell);
  std::array<double, 3> centre = {};
  for (int axis = 0; axis < axes; ++axis) centre[axis] = (static_cast<double>(at[axis]) + 0.5) * width(axis);
  return centre;
}

std::string Grid::describe(Index cell) const {
  if (axes < 2) return "cell " + std::to_string(cell);
  const Triple at = coordinates(cell);
  return "cell (" + std::to_string(at[0]) + ", " + std::to_string(at[1]) +
         (axes > 2 ? ", " + std::to_string(at[2]) : "") + ")";
}

Index Block::global_cell(const Grid& grid, Index cell) const {
  const Triple at = coordinates(cell);
  return first[0] + at[0] + grid.cells[0] * (first[1] + at[1] + grid.cells[1] * (first[2] + at[2]));
}

int Block::neighbour(const Grid& grid, int axis, int side) const {
  Triple there = position;
  there[axis] += side == 0 ? -1 : 1;
  const bool outside = there[axis] < 0 || there[axis] >= parts[axis];
  if (parts[axis] == 1 || (outside && grid.boundary[axis][side] != Boundary::periodic)) return no_rank;
  there[axis] = (there[axis] + parts[axis]) % parts[axis];
  return static_cast<int>(there[0] + parts[0] * (there[1] + parts[1] * there[2]));
}

Index Block::ghost_cells(const Grid& grid, int axis, int side) const {
  const bool wraps = parts[axis] == 1 && grid.boundary[axis][side] == Boundary::periodic;
  return wraps ? 0 : 2 * total_cells() / cells[axis];
}

Index Block::ghost_cells(const Grid& grid) const {
  Index count = 0;
  for (int axis = 0; axis < grid.axes; ++axis) count += ghost_cells(grid, axis, 0) + ghost_cells(grid, axis, 1);
  return count;
}

bool can_be_split(const Grid& grid, int ranks) { return best_split(grid, ranks)[0] > 0; }

Block decompose(const Grid& grid, int rank, int ranks) {
  if (!can_be_split(grid, ranks))
    throw InputError("mesh.cells: " + std::to_string(grid.total_cells()) + " cells cannot be shared among " +
                     std::to_string(ranks) +
                     " ranks, since each rank needs two cells along every axis that is split; use fewer ranks");
  Block block;
  block.parts = best_split(grid, ranks);
  block.position = {rank % block.parts[0], rank / block.parts[0] % block.parts[1],
                    rank / block.parts[0] / block.parts[1]};
  for (int axis = 0; axis < 3; ++axis) {
    const Index each = grid.cells[axis] / block.parts[axis], spare = grid.cells[axis] % block.parts[axis];
    block.first[axis] = block.position[axis] * each + lesser(block.position[axis], spare);
    block.cells[axis] = each + (block.position[axis] < spare ? 1 : 0);
  }
  return block;
}

Block own_block(const Grid& grid) { return decompose(grid, ranks::self(), ranks::count()); }

}  // namespace epochal
