#include "app/commands.hpp"
#include "app/ledger.hpp"
#include "app/memory.hpp"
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

  Ledger ledger;
  add_warnings(ledger, input.warnings);
  const CollisionTables tables = tables_for(input.problem);
  add_warnings(ledger, forecast(input.problem, tables, input.scaled_end()).warnings);
  Simulation simulation(input.problem, tables);
  ledger.schedule = schedule_for(input);
  ledger.initial = simulation.summary();
  ledger.seconds.setup = setup.seconds();

  // Only now is the input known to be good in every cell, and an earlier run may go.
  return Runner(input, simulation, Folder::create(options.folder, options.input, options.overwrite), ledger,
                options.quiet)
      .finish();
}

}  // namespace epochal
