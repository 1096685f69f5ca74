#include <fmt/format.h>

#include "app/commands.hpp"
#include "app/console.hpp"
#include "app/memory.hpp"
#include "core/device.hpp"
#include "core/text.hpp"
#include "input/input.hpp"
#include "input/table_files.hpp"
#include "problem/free_paths.hpp"
#include "simulation/cost_estimate.hpp"
#include "simulation/magnetisation.hpp"
#include "simulation/memory_estimate.hpp"
#include "simulation/steady/coarse_problems.hpp"
#include "tables/coefficients.hpp"
#include "tables/mixture_coefficients.hpp"

namespace epochal {
namespace {

/// Braginskii's collision times in the first cell, and the paths flown in them at the speed sqrt(T/m).
Json collision_scales(const Problem& problem) {
  const Model& model = problem.model;
  const BulkState first = first_cell_state(problem);
  const PerSpecies<double> times = collision_times(model, first.density, first.temperature);
  Json scales;
  for (const Species s : both_species) {
    scales[name_of(s)] = {
        {"collision_time", times[s] * (s == light ? square(model.epsilon) : model.epsilon) * problem.units.time.size},
        {"mean_free_path", times[s] * model.epsilon * std::sqrt(first.temperature[s]) * problem.units.length.size}};
  }
  for (const Species s : both_species)
    if (problem.magnetic_field.any())
      scales[name_of(s)]["hall_parameter"] = hall_parameters(problem, first_place(problem.grid))[s];
  scales["equilibration_time"] = times.light / 2 * problem.units.time.size;
  return scales;
}

void print_collision_scales(const Json& scales, const Units& units) {
  const auto show = [](const Json& value, const Unit& unit) {
    return trimmed(brief(value.get<double>()) + " " + unit.name);
  };
  for (const Species s : both_species)
    print(fmt::format("# {} collision time {}, mean free path {} (in the first cell)", name_of(s),
                      show(scales[name_of(s)]["collision_time"], units.time),
                      show(scales[name_of(s)]["mean_free_path"], units.length)));
  if (scales["light"].contains("hall_parameter"))
    print("# Hall parameters: light " + show(scales["light"]["hall_parameter"], {}) + ", heavy " +
          show(scales["heavy"]["hall_parameter"], {}));
  print("# equilibration time of the light temperature " + show(scales["equilibration_time"], units.time));
}

/// The usual path of each gas, (viscosity/pressure) sqrt(pi T/2m), which for hard spheres is Maxwell's. It needs
/// collisions between the species; without them this gives the estimate that the warnings use.
PerSpecies<double> viscous_paths(const Problem& problem, const CollisionTables& tables, const BulkState& state) {
  const Model& model = problem.model;
  if (model.strength[light_heavy] == 0)
    return {mean_free_path(model, tables, state, light), mean_free_path(model, tables, state, heavy)};
  const double temperature = state.mean(state.temperature);
  const PerSpecies<double> viscosity =
      MixtureTransport(model, problem.velocity.degree)(rate_factors(model), state.density, temperature)
          .partial_viscosity;
  const auto path = [&](Species s) { return viscosity[s] / state.density[s] * std::sqrt(pi / 2 / temperature); };
  return {path(light) / model.epsilon, path(heavy)};
}

/// Of a gas in the first cell. The Knudsen number is over the gap between walls, or else the mesh's shortest length.
Json free_paths(const Problem& problem, const CollisionTables& tables) {
  const BulkState first = first_cell_state(problem);
  const PerSpecies<double> own = viscous_paths(problem, tables, first);
  const double path = first.mean(own), unit = problem.units.length.size;
  Json paths = {{"mean_free_path", path * unit}};
  for (const Species s : both_species)
    if (!problem.one_gas) paths[name_of(s)] = {{"mean_free_path", own[s] * unit}};
  const double gap = problem.grid.has(Boundary::wall) ? gap_at_walls(problem.grid) : problem.grid.shortest_length();
  if (std::isfinite(gap)) paths["knudsen_number"] = path / gap;
  return paths;
}

void print_free_paths(const Json& paths, const Unit& unit) {
  const auto show = [&](const Json& of) {
    return trimmed(brief(of["mean_free_path"].get<double>()) + " " + unit.name);
  };
  print("# mean free path " + show(paths) + " in the first cell" +
        (paths.contains("light") ? ": light " + show(paths["light"]) + ", heavy " + show(paths["heavy"]) : ""));
  if (paths.contains("knudsen_number")) {
    const double knudsen = paths["knudsen_number"], length = paths["mean_free_path"].get<double>() / knudsen;
    print("# Knudsen number " + brief(knudsen) +
          (std::isfinite(length) ? " " + trimmed("over a length of " + brief(length) + " " + unit.name) : ""));
  }
}

std::string steps_text(const Input& input, double stable_step) {
  const Problem& problem = input.problem;
  if (problem.is_steady())
    return fmt::format("at most {} cycles on {} meshes, with a history of {}", problem.time.cycles,
                       steady_grids(problem, 1).size(), problem.time.history);
  if (!std::isfinite(stable_step)) return "stable step unlimited: accuracy alone sets the step";
  return "stable step " + brief(stable_step, problem.units.time) + " at the start, which makes " +
         brief(std::ceil(input.scaled_end() / stable_step), 7) + " steps" +
         (problem.time.step > 0 ? "" : ", or more if accuracy needs them");
}

}  // namespace

int check_command(const Options& options) {
  Input input = read_input(options.input, options.settings);
  const Problem& problem = input.problem;
  const std::vector<std::string> of_memory =
      fit_history(input.problem, decompose(problem.grid, 0, 1), 0, backend().gpu ? HUGE_VAL : available_host_bytes());
  const Index cells = problem.grid.total_cells();
  const double bytes = run_bytes(problem, decompose(problem.grid, 0, 1), input.output.distribution);
  const CollisionTables tables = least_tables_for(problem);
  const CostEstimate start = estimate_cost(problem, tables, input.scaled_end(), input.steady > 0);
  const bool coulomb = is_coulomb(problem.model);

  std::vector<std::string> warnings = input.warnings;
  warnings.insert(warnings.end(), start.warnings.begin(), start.warnings.end());
  warnings.insert(warnings.end(), of_memory.begin(), of_memory.end());
  if (problem.time.step > start.stable_step)
    warnings.push_back("time.step is above the stable step " + brief(start.stable_step, problem.units.time));
  if (!backend().gpu && bytes > available_host_bytes())
    warnings.push_back("the run needs " + brief_bytes(bytes) + " of memory, and this process may use " +
                       brief_bytes(available_host_bytes()));
  for (const std::string& warning : warnings) warn(warning);

  std::vector<std::string> notes;
  if (coulomb && problem.grid.has(Boundary::wall))
    notes.emplace_back(
        "a wall has no sheath: no potential turns the electrons back, so they lose far more heat to it than in a real "
        "plasma");
  if (problem.magnetic_field.any()) notes.emplace_back(magnetic_note);
  if (!start.hint.empty()) notes.push_back(start.hint);
  const std::string symmetry = std::array{"none", "planar", "axial"}[static_cast<int>(problem.symmetry())];
  if (options.json) {
    Json record = {{"input", Json::parse(input.tables->with_given_names(input.resolved_json))},
                   {"cells", cells},
                   {"modes", problem.modes().size()},
                   {"axial", problem.velocity.axial},
                   {"symmetry", symmetry},
                   {"products", products_of(problem)},
                   {"memory_bytes", bytes},
                   {"state_bytes", state_bytes(problem) * static_cast<double>(cells)},
                   {"stable_step", start.stable_step * problem.units.time.size},
                   {"warnings", warnings},
                   {"notes", notes}};
    if (coulomb) record["collisions"] = collision_scales(problem);
    if (problem.is_gas()) record["collisions"] = free_paths(problem, tables);
    print(json_text(record));
    return 0;
  }
  // The findings are comments, so that all of this is again an input file.
  print(input.tables->with_given_names(input.resolved_toml));
  print(fmt::format("# cells {}, modes {} ({})", cells, problem.modes().size(),
                    (symmetry == "none" ? "no" : symmetry) + " symmetry"));
  print(fmt::format("# memory {} ({:.0f} bytes) in one process", brief_bytes(bytes), bytes));
  print("# " + steps_text(input, start.stable_step));
  if (coulomb) print_collision_scales(collision_scales(problem), problem.units);
  if (problem.is_gas()) print_free_paths(free_paths(problem, tables), problem.units.length);
  for (const std::string& note : notes) print("# " + note);
  return 0;
}

}  // namespace epochal
