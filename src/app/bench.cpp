#include <fmt/format.h>

#include "app/check_table.hpp"
#include "app/commands.hpp"
#include "app/console.hpp"
#include "app/memory.hpp"
#include "app/placement.hpp"
#include "app/record.hpp"
#include "app/version.hpp"
#include "collision/plain_sum.hpp"
#include "core/device.hpp"
#include "mesh/ranks.hpp"
#include "studies/benchmark/answers.hpp"
#include "studies/benchmark/peaks.hpp"
#include "studies/benchmark/work.hpp"

namespace epochal {
namespace {

/// The seconds that the plain sum takes for one cell, on one core of the host.
double time_plain_sum(const Problem& problem, const CollisionTables& tables, const Simulation& simulation) {
  const PlainSum plain_sum(problem.modes(), problem.model, tables, products_of(problem));
  const std::vector<double> light_rows = simulation.array("light"), heavy_rows = simulation.array("heavy");
  double seconds = HUGE_VAL;
  for (int pass = 0; pass < 10; ++pass) {
    const Stopwatch watch;
    plain_sum(light_rows.data(), heavy_rows.data());
    seconds = lesser(seconds, watch.seconds());
  }
  return seconds;
}

/// Takes the timed steps, and returns the peak flops of all ranks. That is measured between the steps, so
/// that both meet the same clock and the same neighbours, and it is the best that was seen.
double take_timed_steps(Simulation& simulation, int steps, RunLog& run_log) {
  const double step = simulation.problem().time.step;
  simulation.advance_to(BenchCase::warm_up_steps * step);
  PeakMeter meter;
  double peak = 0;
  const SubstepSeconds before = substep_seconds();
  for (int i = 1; i <= steps; ++i) {
    peak = greater(peak, ranks::sum(meter.flops()));
    const Stopwatch watch;
    // It aims beyond the step, since an arrival at the target takes further work.
    simulation.step_towards((BenchCase::warm_up_steps + i + 1) * step);
    run_log.seconds.steps += watch.seconds();
  }
  run_log.seconds.steps = ranks::max(run_log.seconds.steps);
  run_log.seconds.substeps = substep_seconds_since(before);
  for (double& seconds : run_log.seconds.substeps) seconds = ranks::sum(seconds) / ranks::count();
  return peak;
}

void add_roofline(Json& kernel, const Work& work, double cell_steps, double peak_flops, double peak_bytes) {
  const double seconds = kernel["seconds"], flops = work.flops * cell_steps, bytes = work.bytes * cell_steps;
  const double rate = seconds > 0 ? 1 / seconds : 0;
  kernel.update({{"flops", flops},
                 {"bytes", bytes},
                 {"gflops", 1e-9 * flops * rate},
                 {"gbytes_per_second", 1e-9 * bytes * rate},
                 {"peak_share", flops / peak_flops * rate},
                 {"roofline_share", greater(flops / peak_flops, bytes / peak_bytes) * rate}});
}

void print_bench(const Json& record, const std::vector<Check>& checks) {
  const auto number = [](const Json& value) { return value.get<double>(); };
  const Json& machine = record["machine"];
  print(fmt::format("case {}, {} cells of {} modes, {} timed steps", record["case"].get<std::string>(),
                    record["cells"].dump(), record["modes"].dump(), record["steps"].dump()));
  print(fmt::format("{} on {}: {} rank(s) of {} thread(s)", record["build"]["backend"].get<std::string>(),
                    machine[backend().gpu ? "gpu" : "processor"].get<std::string>(), machine["ranks"].dump(),
                    machine["threads"].dump()));
  print(fmt::format("measured peaks: {:.1f} Gflop/s, {:.1f} GB/s\n", number(record["peak_gflops"]),
                    number(record["peak_gbytes_per_second"])));
  print(fmt::format("{:<10} {:>9} {:>9} {:>9} {:>9} {:>9} {:>9}", "kernel", "seconds", "Gflop", "GB", "Gflop/s", "GB/s",
                    "roofline"));
  for (const auto& item : record["kernels"].items()) {
    const Json& k = item.value();
    if (!k.contains("flops")) {
      print(fmt::format("{:<10} {:>9.4f}", item.key(), number(k["seconds"])));
      continue;
    }
    print(fmt::format("{:<10} {:>9.4f} {:>9.3f} {:>9.3f} {:>9.2f} {:>9.2f} {:>8.1f}%", item.key(), number(k["seconds"]),
                      1e-9 * number(k["flops"]), 1e-9 * number(k["bytes"]), number(k["gflops"]),
                      number(k["gbytes_per_second"]), 100 * number(k["roofline_share"])));
  }
  print(fmt::format("{:<10} {:>9.4f}\n", "wall", number(record["seconds"]["steps"])));
  if (!checks.empty()) print(check_heading());
  for (const Check& check : checks) print(check_line(check));
  print(checks.empty() ? std::string("The answer is not checked. ") + bench_reference_range + ".\n"
                       : std::string("The references were ") + bench_reference_origin + ".\n");
  print(fmt::format("cell-steps a second     {:.5g}", number(record["cell_steps_per_second"])));
  print(fmt::format("iterations a step       {:.3g}", number(record["iterations"])));
  print(fmt::format("peak-flops a cell-step  {:.3g} million", 1e-6 * number(record["peak_flops_per_cell_step"])));
  print(fmt::format("collisions              {:.1f} times as fast as the plain sum on one core",
                    number(record["speedup_over_plain_sum"])));
  print(fmt::format("versions                epochal {}, benchmark {}", version, BenchCase::version));
  print("verdict                 " + record["verdict"].get<std::string>());
  print(fmt::format("Figure of merit: {:.6e} cell-steps/s", number(record["cell_steps_per_second"])));
}

void declare_record(const Json& record) {
  declare_metadata("epochal.version", version);
  for (const char* key : {"benchmark_version", "case", "size", "mesh", "cells", "degree", "modes", "steps",
                          "cell_steps_per_second", "verdict"})
    declare_metadata(std::string("epochal.") + key,
                     record[key].is_string() ? record[key].get<std::string>() : record[key].dump());
}

}  // namespace

int bench_command(const Options& options) {
  const Stopwatch setup;
  BenchCase bench = {options.bench_case != "collide", options.bench_axial, options.bench_cells};
  bench.shock = options.bench_case == "shock";
  bench.gas = options.bench_case == "gas";
  bench.degree = options.bench_degree;
  if (bench.cells.empty()) bench.cells = bench.cells_of(options.bench_size);
  if (options.bench_steps > 0) bench.steps = options.bench_steps;
  Input input = parse_input(bench.input_text(), "the benchmark");
  input.problem = bench.problem();
  const Device device(options.kokkos_flags);
  warn_of_shared_cores();
  require_memory(run_bytes(input.problem, own_block(input.problem.grid), false), "--size, --cells or --degree");
  require_memory(PeakMeter::bandwidth_bytes(), "the number of ranks on a node");

  const double peak_bytes = ranks::sum(PeakMeter::bandwidth());
  const CollisionTables tables = least_tables_for(input.problem);
  Simulation simulation(input.problem, tables);
  const Summary initial = simulation.summary();
  RunLog run_log;
  run_log.seconds.setup = setup.seconds();
  const double peak_flops = take_timed_steps(simulation, bench.steps, run_log);
  const std::vector<Check> checks = bench_checks(bench, simulation);

  Json record = run_record(input, run_log, simulation.progress(),
                           conservation_record(input.problem, initial, simulation.summary()), "finished");
  if (!bench.flow) record["input"].erase("mesh");
  const double cell_steps = static_cast<double>(input.problem.grid.total_cells()) * bench.steps,
               rate = cell_steps / run_log.seconds.steps;
  const auto work = needed_work(input.problem, tables);
  for (const Substep substep : all_substeps)
    if (!bench.shock && !bench.gas)  // The work of hot cells, iterations and walls is not counted.
      add_roofline(record["kernels"][name_of(substep)], work[static_cast<int>(substep)], cell_steps, peak_flops,
                   peak_bytes);
  record.update({{"case", options.bench_case},
                 {"benchmark_version", BenchCase::version},
                 {"size", options.bench_cells.empty() ? options.bench_size : "custom"},
                 {"mesh", bench.cells},
                 {"degree", bench.degree},
                 {"steps", bench.steps},
                 {"cell_steps_per_second", rate},
                 {"peak_gflops", 1e-9 * peak_flops},
                 {"peak_gbytes_per_second", 1e-9 * peak_bytes},
                 {"peak_flops_per_cell_step", peak_flops / rate},
                 {"speedup_over_plain_sum",
                  time_plain_sum(input.problem, tables, simulation) * cell_steps / run_log.seconds.substeps[0]},
                 {"checks", Json::array()},
                 {"reference", bench_reference_origin},
                 {"verdict", verdict_on(checks)}});
  for (const Check& check : checks) record["checks"].push_back(check_record(check));
  declare_record(record);
  if (options.json) print(json_text(record));
  if (!options.json) print_bench(record, checks);
  return exit_status_for(checks);
}

}  // namespace epochal
