// The time of a CollisionPlan on the caller's Views, over that of the benchmark's collision kernel on the same cells.
#include <algorithm>
#include <cstdio>
#include <epochal_views.hpp>

#include "core/timing.hpp"
#include "schemes/table.hpp"
#include "studies/benchmark/cases.hpp"

int main(int argc, char** argv) try {
  using namespace epochal;
  const Kokkos::ScopeGuard kokkos(argc, argv);
  constexpr Index cells = 4096;
  Simulation simulation(BenchCase{false, false, {cells}}.problem());
  const Modes modes = simulation.problem().modes();
  PerSpecies<Kokkos::View<double**>> state, rates;
  for (const Species s : both_species) {
    state[s] = Kokkos::View<double**>("state", cells, modes.rows());
    rates[s] = Kokkos::View<double**>("rates", cells, modes.size());
    const auto host = Kokkos::create_mirror_view(state[s]);
    const std::vector<double> values = simulation.array(name_of(s));
    for (std::size_t i = 0; i < values.size(); ++i) host(i / modes.rows(), i % modes.rows()) = values[i];
    Kokkos::deep_copy(state[s], host);
  }
  const CollisionPlan plan({}, simulation.problem().model, modes, cells, products_of(simulation.problem()));
  std::vector<double> ratios;
  for (int step = 1; step <= 21; ++step) {
    const SubstepSeconds before = substep_seconds();
    simulation.step_towards(step * simulation.problem().time.step);
    const Stopwatch watch;
    plan(state.light, state.heavy, rates.light, rates.heavy);
    Kokkos::fence();
    ratios.push_back(watch.seconds() / substep_seconds_since(before)[static_cast<int>(Substep::collision)]);
  }
  std::sort(ratios.begin(), ratios.end());
  std::printf("on Views over the benchmark's kernel: %.2f (%.2f to %.2f)\n", ratios[10], ratios.front(), ratios.back());
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
