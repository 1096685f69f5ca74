// What follows from the scheme that a problem names.
#pragma once

#include "problem/problem.hpp"
#include "problem/scheme_traits.hpp"

namespace epochal {

/// The schemes' words in input files, in the order of SchemeKind.
std::vector<std::string> scheme_names();
const std::string& name_of(SchemeKind scheme);
const SchemeTraits& traits_of(SchemeKind scheme);

/// Whether the tolerance sets the steps.
bool is_adaptive(const Stepping& time);

/// The tables that a problem's scheme works with, and the Model that they are made from.
Model model_of_tables(const Problem& problem);
CollisionTables tables_for(const Problem& problem);

/// Those tables with only the products that this problem keeps, which are built far sooner.
CollisionTables least_tables_for(const Problem& problem);

/// The largest d_b + d_c in a problem's collision terms. By default that is the degree plus 2, but the paper's schemes
/// keep all, and `limit` needs only the linear ones.
int products_of(const Problem& problem);

/// Whether a run finds what passes through its reservoirs and vacuums; through those or through walls.
bool has_open_fluxes(const Problem& problem);
inline bool has_boundary_fluxes(const Problem& problem) {
  return problem.grid.has(Boundary::wall) || has_open_fluxes(problem);
}

/// Whose frames follow their velocity.
PerSpecies<bool> moving_frames(const Problem& problem);

/// Throws InputError if the parts of a problem do not fit together.
void require_consistent(const Problem& problem);

}  // namespace epochal
