#pragma once

#include "simulation/diagnostics.hpp"

namespace epochal {

/// A problem's scheme on its mesh, with all else that has arrays over the cells.
struct Discretisation {
  /// Both arguments must outlive it.
  Discretisation(const Problem& problem, Operators& operators)
      : problem(problem),
        operators(operators),
        mesh(problem.grid),
        forces(mesh, problem),
        reducer(problem, operators.tables(), mesh),
        scheme(entry_of(problem.time.scheme)
                   .make({problem, operators.tables(), mesh, operators.basis(), operators, forces,
                          reducer.diagnostics(), reducer.boundary_fluxes(), reducer.source_totals()})) {}

  const Problem& problem;
  Operators& operators;
  const Mesh mesh;
  Forces forces;
  const DiagnosticsReducer reducer;
  const std::unique_ptr<Scheme> scheme;
};

}  // namespace epochal
