#include "app/commands.hpp"
#include "app/memory.hpp"
#include "app/run_log.hpp"
#include "app/runner.hpp"
#include "core/device.hpp"
#include "simulation/cost_estimate.hpp"

namespace epochal {

int run_command(const Options& options) {
  const Stopwatch setup;
  const Input input = read_input(options.input, options.settings);
  Folder::require_free(options.folder, options.overwrite);
  const Device device(options.kokkos_flags, input.problem.total_modes());
  require_memory_for(input);

  RunLog run_log;
  add_warnings(run_log, input.warnings);
  const CollisionTables tables = tables_for(input.problem);
  add_warnings(run_log, estimate_cost(input.problem, tables, input.scaled_end()).warnings);
  Simulation simulation(input.problem, tables);
  run_log.schedule = schedule_for(input);
  run_log.initial = simulation.summary();
  run_log.seconds.setup = setup.seconds();

  // Only now is the input known to be good in every cell, and an earlier run may go.
  return Runner(input, simulation, Folder::create(options.folder, options.input, options.overwrite), run_log, options.quiet)
      .finish();
}

}  // namespace epochal
