#include <input/input.hpp>
#include <schemes/problem.hpp>
#include <schemes/results.hpp>
#include <schemes/simulation.hpp>

#include "expect.hpp"

using namespace epochal;

namespace {

constexpr const char* relaxation = R"(
[uncertain]
hot = { uniform = [1.5, 2.5] }
[model]
operator = "landau"
epsilon = 0.0233
[light]
density = 1
temperature = "hot"
[heavy]
density = 1.5
velocity = 0.5
temperature = 0.2
[time]
end = 2
)";

Problem use_input() {
  const Input input = parse_input(relaxation, "relaxation.toml", {"output.snapshots=4"});
  const OutputSettings& output = input.output;
  EXPECT(output.snapshots == 4 && !output.logarithmic && !output.distribution && output.checkpoint_minutes > 0);
  const Uncertain& hot = input.uncertain.at(0);
  EXPECT(hot.name == "hot" && !hot.normal && hot.mean == 2 && hot.spread > 0 && !hot.in_model);
  EXPECT(input.ensemble_points > 0 && !input.resolved_toml.empty() && !input.resolved_json.empty() &&
         input.warnings.empty());
  EXPECT(input.end == 2 && input.scaled_end() == 2 && input.user_time(1) == 1 && input.first_log_time() > 0);
  bool refused = false;
  try {
    read_input("no such file.toml");
  } catch (const InputError&) {
    refused = true;
  }
  EXPECT(refused);
  return input.sample({2}).problem;
}

void use_problem(const Problem& given) {
  const Problem problem = {given.model,
                           VelocitySpace{6, true, 10},
                           given.grid,
                           given.species,
                           Stepping{SchemeKind::ap, PenaltyKind::linearized, 2, 1e-3, 0},
                           given.units};
  require_consistent(problem);
  EXPECT(problem.velocity.degree == 6 && problem.velocity.axial && problem.velocity.tail_limit == 10);
  EXPECT(problem.time.penalty == PenaltyKind::linearized && problem.time.order == 2 &&
         problem.time.tolerance > problem.time.step);
  EXPECT(problem.total_modes() == problem.modes().size() && !problem.has_transport());
  EXPECT(sweeps_for(model_of_tables(problem)) == 1 && name_of(problem.time.scheme) == "ap");
  EXPECT(name_of(SchemeKind::runge_kutta) == "explicit" && !is_paper(SchemeKind::limit) && is_paper(SchemeKind::paper));
  EXPECT(is_paper(SchemeKind::paper_implicit) && is_paper(SchemeKind::paper_semi_implicit));
}

void use_results(Simulation& simulation) {
  const Summary& summary = simulation.summary();
  const SpeciesSummary& electrons = summary.species.light;
  EXPECT(near(electrons.mass, 1) && near(electrons.temperature, 1.1748, 1e-3) && electrons.tail < doubtful_tail);
  EXPECT(near(electrons.velocity[0], 0.0233 * 0.5, 1e-4) && near(summary.momentum[0], 0.75) &&
         near(summary.energy, 3.6375));
  EXPECT(near(simulation.cell_summaries().at(0).energy, 3.6375));
  const Progress& progress = simulation.progress();
  EXPECT(progress.time == 2 && progress.steps > progress.rejected_steps && progress.last_step > 0 &&
         progress.next_step > 0);
  EXPECT(progress.largest_tail.light >= electrons.tail);
  const Snapshot snapshot = simulation.snapshot(true);
  const Quantity& first = snapshot.quantities.at(0);
  EXPECT(snapshot.time == 2 && snapshot[first.name] == first.values && first.components > 0 && first.unit.size == 1);
  EXPECT(CellError("too hot", 3).cell() == 3);
}

}  // namespace

void use_runs() {
  const Problem problem = use_input();
  use_problem(problem);

  Simulation first(problem, tables_for(problem));
  EXPECT(first.collision_rates().heavy[Modes::energy] > 0 && first.block().total_cells() == 1 &&
         first.stable_step() > 0);
  first.step_towards(1);
  first.advance_to(1);

  // A checkpoint of the user's own making, with the Progress that the release knew.
  Simulation second(first.problem());
  for (const std::string& name : first.array_names()) {
    EXPECT(first.array(name).size() == static_cast<std::size_t>(first.array_rows(name)));
    second.set_array(name, first.array(name));
  }
  const Progress& p = first.progress();
  second.resume({p.time, p.steps, p.rejected_steps, p.last_step, p.next_step, p.largest_tail});
  second.advance_to(2);
  first = std::move(second);
  use_results(first);
  EXPECT(first.take_warnings().empty());
}
