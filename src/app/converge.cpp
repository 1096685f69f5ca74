#include <fmt/format.h>

#include <set>

#include "app/commands.hpp"
#include "app/console.hpp"
#include "app/failure.hpp"
#include "app/memory.hpp"
#include "app/placement.hpp"
#include "app/run_log.hpp"
#include "core/device.hpp"
#include "core/text.hpp"
#include "input/snapshots.hpp"
#include "input/table_files.hpp"
#include "output/fields_file.hpp"
#include "simulation/cost_estimate.hpp"
#include "simulation/hindsight.hpp"
#include "studies/convergence/baseline.hpp"
#include "studies/convergence/flux_baseline.hpp"
#include "studies/convergence/refinements.hpp"
#include "studies/convergence/steady_watch.hpp"

namespace epochal {
namespace {

class ConvergenceStudy {
 public:
  ConvergenceStudy(const Input& input, const Options& options)
      : input_(input),
        problem_(input.problem),
        quiet_(options.quiet),
        goal_(options.within > 0 ? options.within : 0.01),
        times_(timetable_for(input).times_until(input.end)),
        baseline_(problem_, own_block(problem_.grid)),
        available_(ranks::min(available_bytes())) {
    require_memory(bytes_of(problem_));
    add_warnings(run_log_, input.warnings);
  }

  Json run() {
    announce();
    Json record = {{"format_version", format_version}, {"errors", Json::object()}};
    record["run"] = run_baseline();
    record["variation"] = variation_ = baseline_.variation();
    for (const Resolution resolution : all_resolutions) {
      const Json outcome = measure(resolution);
      record["errors"][name_of(resolution)] = outcome.value("error", Json());
      record["refinements"][name_of(resolution)] = outcome;
    }
    put_mesh_first(record["refinements"]);
    record["warnings"] = run_log_.warnings;
    record["input"] = Json::parse(input_.tables->with_given_names(input_.resolved_json));
    return record;
  }

 private:
  /// With the baseline, on the rank that needs most.
  double bytes_of(const Problem& problem) const {
    const Block block = own_block(problem.grid);
    return ranks::max(run_bytes(problem, block, false) + 2 * Baseline::bytes(block) +
                      static_cast<double>(times_.size()) * Baseline::bytes(own_block(problem_.grid)));
  }

  Refinement fitted(Resolution resolution, const StepsTaken& steps) const {
    Refinement refinement = refined(problem_, resolution, steps);
    const Block block = own_block(refinement.problem.grid);
    fit_history(refinement.problem, block, bytes_of(refinement.problem) - run_bytes(refinement.problem, block, false),
                available_);
    return refinement;
  }

  bool applies(Resolution resolution) const { return resolution != Resolution::mesh || problem_.grid.axes > 0; }

  void announce() {
    double bytes = bytes_of(problem_);
    std::vector<std::string> changes;
    for (const Resolution resolution : all_resolutions) {
      if (!applies(resolution)) continue;
      const Refinement refinement = fitted(resolution, {});
      const double needed = bytes_of(refinement.problem);
      if (needed > available_) {
        add_warnings(run_log_, {fmt::format("the {} is not checked: {} needs {} of memory, and {} may be used",
                                            name_of(resolution), refinement.change, brief_bytes(needed),
                                            brief_bytes(available_))});
        continue;
      }
      changes.push_back(refinement.change);
      cost_ += refinement.cost;
      bytes = greater(bytes, needed);
    }
    if (!quiet_)
      tell(
          fmt::format("Running the input, and again with {}.\nThat costs roughly {:.0f} times the input's own run, and "
                      "{} of memory{}.",
                      joined(changes, "; with "), cost_, brief_bytes(bytes), ranks::count() > 1 ? " a rank" : ""));
  }

  /// On cells that are too wide, a higher degree may be further off, or may fail.
  void put_mesh_first(Json& outcomes) const {
    Json& degree = outcomes["degree"];
    const double mesh_error = outcomes["mesh"].value("error", 0.0);
    if (mesh_error > goal_ &&
        (degree["status"] == "failed" || (degree.contains("advice") && degree["error"] < mesh_error)))
      degree["advice"] = "refine the mesh first, since its error can pass for that of the degree";
  }

  Json run_baseline() {
    const Stopwatch watch;
    const CollisionTables tables = least_tables_for(problem_);
    add_warnings(run_log_, estimate_cost(problem_, tables, input_.scaled_end()).warnings);
    Simulation simulation(problem_, tables);
    units_.emplace(problem_, simulation.summary());
    fluxes_.emplace(problem_, tables, simulation.summary());
    const SteadyWatch steady(*units_, run_log_.settling);
    steps_ = advance(simulation, "the input", input_.steady > 0 ? &steady : nullptr,
                     [&](std::size_t index, std::vector<double> fields) {
                       baseline_.add(std::move(fields));
                       fluxes_->add(simulation.summary());
                       add_warnings(run_log_, simulation.take_warnings());
                       if (is_steady(input_, run_log_)) times_.resize(index + 1);
                     });
    add_warnings(run_log_, simulation.closing_warnings());
    solver_error_ = yardstick_of(problem_, simulation.progress()).solver_error;
    if (!quiet_)
      tell(fmt::format("That took {:.2g} s, so the rest should take some {:.0f} s.", watch.seconds(),
                       std::ceil((cost_ - 1) * watch.seconds())));
    return {{"time", times_.back()}, {"steps", simulation.progress().steps}, {"seconds", watch.seconds()}};
  }

  /// Calls visit(index, bulk fields) at each snapshot.
  template <class Visit>
  StepsTaken advance(Simulation& simulation, const std::string& label, const SteadyWatch* watch, const Visit& visit) {
    const Progress& progress = simulation.progress();
    const double unit = problem_.units.time.size;
    ProgressLine line(quiet_, 0);
    StepsTaken steps;
    for (std::size_t index = 0; index < times_.size(); ++index) {
      // A first guess is no part of the answer, so both snapshots of a steady state are that state.
      const double target = problem_.is_steady() ? HUGE_VAL : times_[index] / unit;
      while (!simulation.has_reached(target)) {
        steps.least_stable = lesser(steps.least_stable, simulation.stable_step());
        simulation.step_towards(target);
        steps.longest = greater(steps.longest, progress.last_step);
        if (watch != nullptr) watch->observe(simulation);
        const double done = fraction_done(simulation, times_.back() / unit);
        if (line.due(done >= 1)) line.show(done, fmt::format("{}  step {}", label, progress.steps));
      }
      visit(index, units_->bulk_fields(in_user_units(simulation.snapshot(), times_[index])));
    }
    return steps;
  }

  Json measure(Resolution resolution) {
    if (!applies(resolution)) return {{"status", "not-needed"}, {"error", 0.0}, {"cause", "there is no mesh"}};
    const Refinement refinement = fitted(resolution, steps_);
    Json outcome = {{"status", "finished"}, {"change", refinement.change}};
    if (bytes_of(refinement.problem) > available_) {
      outcome.update({{"status", "left-out"}, {"cause", "it does not fit in memory"}});
      return outcome;
    }
    try {
      outcome.update(compare(refinement));
    } catch (const Error& error) {
      settle_failure();
      outcome.update({{"status", "failed"}, {"cause", error.what()}});
      return outcome;
    }
    if (const double error = outcome["error"]; error > goal_)
      outcome["advice"] = advice(problem_, resolution, steps_, error, goal_);
    return outcome;
  }

  Json compare(const Refinement& refinement) {
    const Stopwatch watch;
    Simulation simulation(refinement.problem);
    Difference largest, last;
    advance(simulation, refinement.change, nullptr, [&](std::size_t index, const std::vector<double>& fields) {
      if (index == 0) return;  // That is the input itself.
      last = baseline_.difference(index, refinement.problem.grid, simulation.block(), fields, solver_error_);
      last.merge(fluxes_->difference(index, simulation.summary(), variation_));
      largest.merge(last);
    });
    if (refinement.problem.velocity.degree > problem_.velocity.degree &&
        !top_share_warnings(refinement.problem, simulation.progress()).empty())
      add_warnings(run_log_, {"the top share is large at " + refinement.change +
                              " too, so the true error of the degree may be several times this estimate"});
    std::vector<double> position;
    for (const int axis : problem_.grid.spanned_axes())
      position.push_back(largest.position[axis] * problem_.units.length.size);
    return {{"error", largest.size},      {"field", largest.quantity}, {"time", times_[largest.snapshot]},
            {"position", position},       {"error_at_end", last.size}, {"steps", simulation.progress().steps},
            {"seconds", watch.seconds()}, {"fields", largest.sizes}};
  }

  const Input& input_;
  const Problem& problem_;
  bool quiet_;
  double goal_;
  std::vector<double> times_;  ///< In the user's units
  Baseline baseline_;
  double available_, cost_ = 1, variation_ = 0, solver_error_ = 0;
  std::optional<NaturalUnits> units_;
  std::optional<FluxBaseline> fluxes_;
  StepsTaken steps_;
  RunLog run_log_;
};

std::string place_text(const Json& outcome, const Problem& problem) {
  const Units& units = problem.units;
  const auto show = [](const Json& value, const Unit& unit) { return brief(value.get<double>(), Unit{1, unit.name}); };
  std::string text = outcome["field"].get<std::string>();
  if (!problem.is_steady()) text += " at time " + show(outcome["time"], units.time);
  const std::vector<int> axes = problem.grid.spanned_axes();
  for (std::size_t k = 0; k < outcome["position"].size(); ++k)
    text += fmt::format(", {} = {}", "xyz"[axes[k]], show(outcome["position"][k], units.length));
  return text;
}

/// The largest error is often in a faint field that nobody asked for, so this shows the others too.
void print_each_field(const Json& outcomes) {
  std::set<std::string> names;
  std::string header = fmt::format("{:32}", "\nthe errors of each field:");
  for (const auto& item : outcomes.items()) {
    if (!item.value().contains("fields")) continue;
    header += fmt::format("{:>10}", item.key());
    for (const auto& field : item.value()["fields"].items())
      if (field.value() > 1e-6) names.insert(field.key());
  }
  if (!names.empty()) print(header);
  for (const std::string& name : names) {
    std::string row = fmt::format("  {:29}", name);
    for (const Json& outcome : outcomes)
      if (outcome.contains("fields")) row += fmt::format("{:>10.2g}", outcome["fields"].value(name, 0.0));
    print(row);
  }
}

void print_errors(const Json& record, const Problem& problem) {
  print("errors, over each field's own variation, or over the largest flux of its kind through a side:");
  bool advised = false;
  for (const auto& item : record["refinements"].items()) {
    const Json& outcome = item.value();
    const auto text = [&](const char* key) { return outcome.value(key, ""); };
    if (text("status") != "finished") {
      const bool needed = text("status") != "not-needed";
      print(fmt::format("  {:<8}{:<10}{}{}", item.key(), needed ? text("status") : "0",
                        needed ? text("change") + ": " : "", text("cause")));
      advised = advised || needed;
    } else if (outcome["error"] == 0.0) {
      print(fmt::format("  {:<8}{:<10}{} gives the same", item.key(), 0, text("change")));
    } else {
      print(fmt::format(
          "  {:<8}{:<10.2g}against {}; largest in {}{}", item.key(), outcome["error"].get<double>(), text("change"),
          place_text(outcome, problem),
          problem.is_steady() ? "" : fmt::format("; {:.2g} at the end", outcome["error_at_end"].get<double>())));
    }
    if (outcome.contains("advice")) print(fmt::format("{:20}{}", "", text("advice")));
    advised = advised || outcome.contains("advice");
  }
  if (advised) print_each_field(record["refinements"]);
  if (!advised) print(fmt::format("All are within {:.3g}: nothing needs to change.", record.value("within", 0.01)));
}

}  // namespace

int converge_command(const Options& options) {
  Input input = read_input(options.input, options.settings);
  const Device device(options.kokkos_flags, input.problem.total_modes() * std::pow(2, input.problem.grid.axes));
  warn_of_shared_cores();
  for (const std::string& warning : fit_to_memory(input)) input.warnings.push_back(warning);
  Json record = ConvergenceStudy(input, options).run();

  std::vector<std::string> faults;
  for (const auto& item : record["refinements"].items()) {
    if (item.value()["status"] == "failed") faults.push_back("the run that checks the " + item.key() + " failed");
    if (const double error = item.value().value("error", 0.0); options.within > 0 && error > options.within)
      faults.push_back(fmt::format("the error of the {} is {:.3g}, above {}", item.key(), error, options.within));
  }
  if (options.within > 0) record.update({{"within", options.within}, {"verdict", faults.empty() ? "pass" : "fail"}});
  if (options.json) print(json_text(record));
  if (!options.json) print_errors(record, input.problem);
  for (const std::string& fault : faults) tell("epochal: " + fault);
  return faults.empty() ? 0 : status_failed;
}

}  // namespace epochal
