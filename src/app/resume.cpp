#include <algorithm>

#include "app/commands.hpp"
#include "app/failure.hpp"
#include "app/memory.hpp"
#include "app/placement.hpp"
#include "app/runner.hpp"
#include "core/device.hpp"
#include "core/text.hpp"
#include "input/limits.hpp"

namespace epochal {
namespace {

/// Any other key would change what the stored state means.
void require_changeable(const std::vector<std::string>& settings) {
  const std::vector<std::string> changeable = {"time.end", "output.checkpoint_minutes", "velocity.tail_limit"};
  for (const std::string& setting : settings) {
    const std::string key = trimmed(setting.substr(0, setting.find('=')));
    if (std::find(changeable.begin(), changeable.end(), key) == changeable.end())
      throw InputError("--set " + key + ": a resumed run can change only " + joined(changeable, ", "));
  }
}

/// The checkpoint's input under the settings, with as many snapshots as the schedule now gives.
Input resumed_input(const RunLog& run_log, const Path& checkpoint, std::vector<std::string> settings) {
  const double end = parse_input(run_log.input, checkpoint.string(), settings).end;
  const double snapshots = greater(std::ceil(run_log.schedule.position(end) - 1e-6), 1.0);
  if (snapshots > limits::snapshots)
    throw InputError("time.end: at the run's spacing that makes " + brief(snapshots) + " snapshots, and the limit is " +
                     std::to_string(limits::snapshots));
  settings.push_back("output.snapshots=" + brief(snapshots, 9));
  return parse_input(run_log.input, checkpoint.string(), settings);
}

Simulation restore_simulation(const Input& input, const Folder& folder) try {
  Simulation simulation(input.problem);
  restore_checkpoint(folder.checkpoint(), simulation);
  return simulation;
} catch (const InputError&) {
  throw;
} catch (...) {
  settle_failure([&](const std::string& cause) {
    Json record = Json::parse(read_file(folder.record()).value_or("{}"));
    record.update({{"status", "failed"}, {"error", cause}});
    write_failed_record(folder, record);
  });
  throw;
}

}  // namespace

int resume_command(const Options& options) {
  const Stopwatch setup;
  require_changeable(options.settings);
  const Path given = options.folder;
  Folder folder(given.filename() != "checkpoint.h5" ? given : given.has_parent_path() ? given.parent_path() : ".");
  RunLog run_log = read_run_log(folder.checkpoint());
  const Input input = resumed_input(run_log, folder.checkpoint(), options.settings);
  const Device device(options.kokkos_flags, input.problem.total_modes());
  warn_of_shared_cores();
  require_memory_for(input);

  Simulation simulation = restore_simulation(input, folder);
  if (input.scaled_end() < simulation.progress().time)
    throw InputError("time.end: the run has already reached " +
                     brief(simulation.progress().time, input.problem.units.time));
  run_log.seconds.setup += setup.seconds();
  return Runner(input, simulation, std::move(folder), run_log, options.quiet).finish();
}

}  // namespace epochal
