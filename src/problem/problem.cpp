#include "problem/problem.hpp"

#include "core/errors.hpp"
#include "tables/coefficients.hpp"

namespace epochal {

Model model_of_tables(const Problem& problem) {
  return problem.time.scheme == SchemeKind::limit ? limit_of(problem.model) : problem.model;
}

CollisionTables tables_for(const Problem& problem) { return {model_of_tables(problem), problem.velocity.degree}; }

// The reader of input files refuses all of these first, with their lines. This guards the library.
void require_consistent(const Problem& problem) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw InputError(message);
  };
  const Grid& grid = problem.grid;
  const Stepping& time = problem.time;
  require(problem.model.epsilon > 0 && problem.model.epsilon <= 1, "epsilon must be above 0 and at most 1");
  require(problem.model.gamma >= -3 && problem.model.gamma <= 2, "gamma must be from -3 to 2");
  require(grid.axes >= 0 && grid.axes <= 3, "a grid has at most three axes");
  for (int axis = 0; axis < 3; ++axis) {
    require(grid.cells[axis] > 0 && grid.length[axis] > 0, "a grid's cells and lengths must be positive");
    require(axis < greater(grid.axes, 1) || grid.cells[axis] == 1, "a grid has cells along an axis that it lacks");
    require((grid.boundary[axis][0] == Boundary::periodic) == (grid.boundary[axis][1] == Boundary::periodic),
            "an axis is periodic on one side only");
  }
  require(!problem.velocity.axial || grid.axes < 2, "axial symmetry allows one axis at most");
  for (const Species s : both_species) {
    require(!problem.species[s].populations.empty(), "each species needs a population");
    for (const Population& population : problem.species[s].populations)
      require(population.density && population.temperature[0] && population.temperature[1] && population.temperature[2],
              "each population needs a density and three temperatures");
  }
  require(time.tolerance > 0 && time.step >= 0, "the tolerance must be positive, and the step not negative");
  require(
      time.scheme != SchemeKind::ap || time.order == 1 || (time.order == 2 && time.penalty == PenaltyKind::linearized),
      "the order is 1, or 2 with the linearized penalty");
  require(!is_paper(time.scheme) || time.step > 0, "the paper's schemes need a fixed step");
  require(time.scheme != SchemeKind::paper || time.penalty != PenaltyKind::linearized,
          "the paper's penalty is BGK or Fokker-Planck");
  require(time.scheme != SchemeKind::paper_implicit || !problem.has_transport(),
          "the paper's implicit scheme has no mesh and no forces");
  require(!problem.model.zero_current ||
              (grid.axes > 0 && (time.scheme == SchemeKind::ap || time.scheme == SchemeKind::limit)),
          "the zero-current field needs a mesh, and the ap or the limit scheme");
}

}  // namespace epochal
