#include <fmt/format.h>

#include "app/commands.hpp"
#include "app/console.hpp"
#include "app/memory.hpp"
#include "app/record.hpp"
#include "app/run_log.hpp"
#include "app/signals.hpp"
#include "core/device.hpp"
#include "mesh/ranks.hpp"
#include "simulation/cost_estimate.hpp"
#include "studies/ensemble/ensemble_output.hpp"

namespace epochal {
namespace {

class Ensemble {
 public:
  explicit Ensemble(const Input& input)
      : input_(input),
        collocation_(input.uncertain, input.ensemble_points),
        output_(input, schedule_for(input), collocation_) {
    require_memory_for(input, output_.bytes());
    add_warnings(run_log_, input.warnings);
    if (input.output.distribution) add_warnings(run_log_, {"output.distribution: it is not used by an ensemble"});
    for (const std::vector<Sample>& group : collocation_.groups()) {
      groups_.push_back(split_into_batches(input, group));
      for (const std::vector<Sample>& samples : groups_.back())
        make_batch(input, collocation_, samples);  // Throws for a bad one.
      samples_ += group.size();
    }
  }

  /// Returns false if it was stopped.
  bool run(bool quiet) {
    ProgressLine line(quiet, 0);
    for (const auto& group : groups_) {
      const Stopwatch setup;
      const CollisionTables tables = tables_for(input_.sample(group.front().front().values).problem);
      run_log_.seconds.setup += setup.seconds();
      for (const std::vector<Sample>& samples : group) {
        const Batch batch = make_batch(input_, collocation_, samples);
        try {
          if (!run_batch(batch, tables, line)) return false;
        } catch (const Error& error) {
          throw RunError(culprit(batch, error) + " failed: " + error.what());
        }
      }
    }
    return true;
  }

  void write(const Folder& folder) {
    const Stopwatch watch;
    output_.write(folder);
    run_log_.seconds.output = watch.seconds();
    total_.time = input_.scaled_end();
  }

  Json write_record(const Folder& folder, const std::string& status, const std::string& error = "") {
    run_log_.seconds.substeps = substep_seconds();
    Json record = run_record(input_, run_log_, total_, conservation_, status, error);
    record["ensemble"] = {{"samples", samples_},
                          {"finished_samples", finished_},
                          {"batches", batches_},
                          {"points", collocation_.points()}};
    ranks::on_root([&] { write_file(folder.record(), json_text(record) + "\n"); });
    return record;
  }

 private:
  bool run_batch(const Batch& batch, const CollisionTables& tables, ProgressLine& line) {
    const Stopwatch watch;
    const double unit = batch.problem.units.time.size;
    if (batches_++ == 0) add_warnings(run_log_, estimate_cost(batch.problem, tables, input_.end / unit).warnings);
    Simulation simulation(batch.problem, tables);
    const std::vector<Summary> initial = summaries(simulation);
    for (std::size_t index = 0; index < output_.times().size(); ++index) {
      const double target = output_.times()[index] / unit;
      while (simulation.progress().time < target) {
        if (stop_requested()) return false;
        simulation.step_towards(target);
        const double done = static_cast<double>(finished_) +
                            static_cast<double>(batch.samples.size()) * simulation.progress().time * unit / input_.end;
        if (line.due(false))
          line.show(done / static_cast<double>(samples_), fmt::format("{} of {} samples done", finished_, samples_));
      }
      output_.add(index, batch, simulation.snapshot(), summaries(simulation));
    }
    finished_ += batch.samples.size();
    tally(batch, simulation, initial);
    run_log_.seconds.steps += watch.seconds();
    return true;
  }

  /// One for each sample.
  static std::vector<Summary> summaries(Simulation& simulation) {
    return simulation.problem().grid.axes == 0 ? simulation.cell_summaries() : std::vector{simulation.summary()};
  }

  /// The record has the sum of the steps, and the worst conservation and tails.
  void tally(const Batch& batch, Simulation& simulation, const std::vector<Summary>& initial) {
    total_.steps += simulation.progress().steps;
    total_.rejected_steps += simulation.progress().rejected_steps;
    for (const Species s : both_species)
      total_.largest_tail[s] = greater(total_.largest_tail[s], simulation.progress().largest_tail[s]);
    const std::vector<Summary> last = summaries(simulation);
    for (std::size_t k = 0; k < last.size(); ++k) {
      const Json errors = conservation_record(batch.problem.model, initial[k], last[k]);
      for (const auto& error : errors.items())
        conservation_[error.key()] = greater(conservation_.value(error.key(), 0.0), error.value().get<double>());
    }
    const std::string prefix =
        batch.samples.size() == 1 ? "in the sample with " + collocation_.describe(batch.samples.front()) + ", " : "";
    for (const std::string& warning : simulation.take_warnings()) add_warnings(run_log_, {prefix + warning});
  }

  std::string culprit(const Batch& batch, const Error& error) const {
    const auto* in_cell = dynamic_cast<const CellError*>(&error);
    if (batch.samples.size() == 1) return "the sample with " + collocation_.describe(batch.samples.front());
    if (in_cell != nullptr) return "the sample with " + collocation_.describe(batch.samples[in_cell->cell()]);
    return "the batch of samples from " + collocation_.describe(batch.samples.front()) + " to " +
           collocation_.describe(batch.samples.back());
  }

  const Input& input_;
  Collocation collocation_;
  EnsembleOutput output_;
  std::vector<std::vector<std::vector<Sample>>> groups_;

  std::size_t samples_ = 0, finished_ = 0, batches_ = 0;
  RunLog run_log_;
  Progress total_;
  Json conservation_ = Json::object();
};

}  // namespace

int ensemble_command(const Options& options) {
  const Input input = read_input(options.input, options.settings);
  if (input.uncertain.empty())
    throw InputError(
        options.input +
        ": uncertain: an ensemble needs a parameter with a distribution, such as a = { uniform = [1, 2] }");
  Folder::require_free(options.folder, options.overwrite);
  const double batch = input.problem.grid.axes > 0 ? 1 : std::pow(input.ensemble_points, input.uncertain.size());
  const Device device(options.kokkos_flags, batch * input.problem.total_modes());
  Ensemble ensemble(input);

  const Folder folder = Folder::create(options.folder, options.input, options.overwrite);
  catch_stop_signals();
  ranks::on_root([&] { write_file(folder.input(), input.resolved_toml); });
  ensemble.write_record(folder, "running");
  try {
    if (!ensemble.run(options.quiet)) {
      ensemble.write_record(folder, "stopped");
      tell("epochal: stopped by a signal; an ensemble has no checkpoint");
      return 1;
    }
    ensemble.write(folder);
  } catch (const RunError& error) {
    ensemble.write_record(folder, "failed", error.what());
    throw;
  }
  const Json record = ensemble.write_record(folder, "finished");
  if (options.quiet) return 0;
  print(fmt::format("samples {}, batches {}", record["ensemble"]["samples"].dump(),
                    record["ensemble"]["batches"].dump()));
  print_summary(input, record, folder.path());
  return 0;
}

}  // namespace epochal
