#include "problem/survey.hpp"

#include <algorithm>

namespace epochal {

void for_sampled_places(const Grid& grid, const std::function<void(const Place&)>& visit) {
  constexpr double most = 20000;
  Triple counts = grid.cells;
  while (static_cast<double>(counts[0] * counts[1] * counts[2]) > most) {
    Index& longest = *std::max_element(counts.begin(), counts.end());
    longest = longest * 3 / 4;
  }
  const Block sample = {{}, counts};
  for (Index i = 0; i < sample.total_cells(); ++i) {
    Triple at = sample.coordinates(i);
    for (int axis = 0; axis < 3; ++axis)
      at[axis] = at[axis] * (grid.cells[axis] - 1) / greater<Index>(counts[axis] - 1, 1);
    const Index cell = at[0] + grid.cells[0] * (at[1] + grid.cells[1] * at[2]);
    visit({grid.centre(cell), 0, cell});
  }
}

BulkState state_at(const Problem& problem, const Place& place) {
  BulkState state = {};
  for (const Species s : both_species) {
    const Gaussian bulk = frame_for(evaluate(problem.species[s], place), true);
    state.density[s] = bulk.density;
    state.temperature[s] = bulk.temperature[0];
  }
  return state;
}

double highest_temperature(const SpeciesData& data, const Place& place) {
  double highest = 0;
  for (const Population& population : data.populations)
    for (const Profile& temperature : population.temperature) highest = greater(highest, temperature(place));
  return highest;
}

}  // namespace epochal
