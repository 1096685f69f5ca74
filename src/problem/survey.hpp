// Looks at a problem's data on the host, with no mesh of Fields.
#pragma once

#include "problem/problem.hpp"

namespace epochal {

/// Calls visit(place) in every cell, or in an even sample of some 20,000 of them.
void for_sampled_places(const Grid& grid, const std::function<void(const Place&)>& visit);

struct BulkState {
  PerSpecies<double> density, temperature;
};

/// Of the initial data.
BulkState state_at(const Problem& problem, const Place& place);
inline BulkState first_cell_state(const Problem& problem) { return state_at(problem, {problem.grid.centre(0), 0, 0}); }

/// That of any population, along any axis.
double highest_temperature(const SpeciesData& data, const Place& place);

/// Calls visit(axis, upper) for each side that is a wall.
template <class Visit>
void for_each_wall(const Grid& grid, const Visit& visit) {
  for (int axis = 0; axis < lesser(grid.axes, 3); ++axis)
    for (const int upper : {0, 1})
      if (grid.boundary[axis][upper] == Boundary::wall) visit(axis, upper);
}

}  // namespace epochal
