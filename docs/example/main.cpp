// Uses the installed library as a proxy-app study would: evaluates collisions, and then takes steps.
#include <cmath>
#include <cstdio>
#include <epochal.hpp>

int main() try {
  using namespace epochal;
  const Device device;  // Initialises Kokkos.

  Problem problem;  // Coulomb collisions at degree 8. read_input(path).problem would do too.
  problem.model.epsilon = 0.0233;
  problem.grid.cells[0] = 64;  // With no axes, these are independent cells.
  const Profile hot = [](const Place& place) { return 2 + 0.01 * static_cast<double>(place.cell); };
  problem.species.light.populations = {maxwellian(constant(1), {}, hot)};
  problem.species.heavy.populations = {maxwellian(constant(1.5), {constant(0.5)}, constant(0.2))};
  Simulation simulation(problem);

  const PerSpecies<std::vector<double>> rates = simulation.collision_rates();
  std::printf("rate of the heavy energy mode in the first cell: %.6f\n", rates.heavy[Modes::energy]);

  simulation.advance_to(2);
  const double temperature = simulation.snapshot()["light/temperature"][0];
  std::printf("its light temperature after %ld steps: %.4f\n", static_cast<long>(simulation.progress().steps),
              temperature);
  return std::abs(temperature - 1.1748) < 1e-3 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
