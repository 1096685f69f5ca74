// Looks at a problem's data on the host, with no mesh of Fields.
#pragma once

#include "problem/problem.hpp"

namespace epochal {

/// All of a box of cells, or at most so many that are spread evenly over it.
std::vector<Triple> even_sample(const Triple& cells, double most);

/// That of the first cell which holds gas.
Place first_place(const Grid& grid);

/// Calls visit(place) in every cell that holds gas, or in an even sample of some 20,000 of them.
void for_sampled_places(const Grid& grid, const std::function<void(const Place&)>& visit);

/// The mean of a profile over those places.
double mean_in_cells(const Grid& grid, const Profile& profile);

struct BulkState {
  PerSpecies<double> density, temperature;

  /// Of something that each species has, over all particles.
  double mean(const PerSpecies<double>& value) const {
    return (density.light * value.light + density.heavy * value.heavy) / (density.light + density.heavy);
  }
};

/// Of the initial data.
BulkState state_at(const Problem& problem, const Place& place);
inline BulkState first_cell_state(const Problem& problem) { return state_at(problem, first_place(problem.grid)); }

/// That of any population, along any axis.
double highest_temperature(const SpeciesData& data, const Place& place);

}  // namespace epochal
