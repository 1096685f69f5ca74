// Written against release 818ff2a: a flow between walls, and the collision plan on Views. Do not bring it up to date.
#include <cstdio>
#include <epochal.hpp>
#include <epochal_views.hpp>

#include "../expect.hpp"

using namespace epochal;

namespace {

Problem couette_flow() {
  Problem problem;
  problem.model = {Operator::boltzmann, 1, 0.5};
  problem.velocity = {5, false, 10};
  problem.grid.axes = 1;
  problem.grid.cells[0] = 8;
  problem.grid.length[0] = 10;
  problem.grid.boundary[0] = {Boundary::wall, Boundary::wall};
  for (const int upper : {0, 1})
    problem.walls[0][upper] = {constant(1), {Profile(), constant(upper - 0.5)}, {1, 0.8}, false};
  for (const Species s : both_species) problem.species[s].populations = {maxwellian(constant(1), {}, constant(1))};
  return problem;
}

void use_walls() {
  const Problem problem = couette_flow();
  EXPECT(!problem.walls_vary_in_time() && near(problem.walls[0][0].temperature_at({}), 1));
  EXPECT(sweeps_for(problem.model) == 2 && moving_frames(problem).light && moving_frames(problem.model).heavy);
  Simulation simulation(problem, tables_for(problem));
  const double mass = simulation.summary().species.heavy.mass;
  simulation.advance_to(1);
  const PerSide<WallFlux>& walls = simulation.summary().walls;
  EXPECT(near(simulation.summary().species.heavy.mass, mass));
  EXPECT(walls[0][1].stress[1] > 0 && near(walls[0][0].stress[1], -walls[0][1].stress[1], 1e-6));
  EXPECT(near(walls[0][0].heat_flux, walls[0][1].heat_flux, 1e-6));
  EXPECT(simulation.array_rows("light") == 56 + 4);  // A problem that is filled in by hand has the basis that it names.
  simulation.set_array("wall_fluxes", simulation.array("wall_fluxes"));
  simulation.resume(simulation.progress());
  EXPECT(simulation.snapshot(true)["heavy/coefficients"].size() == std::size_t{8} * 56);
}

/// The rate of a light mode of degree 2, in a light gas with two modes of degree 4.
double planned_rate(double first, double second) {
  const Modes modes(4, false);
  const Kokkos::View<double**> state("state", 1, modes.rows()), maxwellian("maxwellian", 1, modes.rows());
  const Kokkos::View<double**, Kokkos::LayoutLeft> light_rates("light", 1, modes.size()),
      heavy_rates("heavy", 1, modes.size());
  for (const auto& view : {state, maxwellian}) {
    Kokkos::deep_copy(Kokkos::subview(view, 0, Modes::mass), 1.0);
    Kokkos::deep_copy(Kokkos::subview(view, 0, modes.frame_temperature()), 1.0);
  }
  Kokkos::deep_copy(Kokkos::subview(state, 0, modes.row(2, 0, 0)), first);
  Kokkos::deep_copy(Kokkos::subview(state, 0, modes.row(1, 2, -1)), second);
  const CollisionPlan plan(Kokkos::DefaultExecutionSpace(), {Operator::boltzmann, 1, 0.5}, modes, 1);
  plan(state, maxwellian, light_rates, heavy_rates, {0, 0});
  double rate = 0;
  Kokkos::deep_copy(rate, Kokkos::subview(light_rates, 0, modes.row(0, 2, -1)));
  return rate;
}

void use_views() {
  EXPECT(near(planned_rate(0, 0), 0));
  // The plan keeps the product of those two, whose degrees add up to twice that of the basis.
  const double product = planned_rate(1, 1) - planned_rate(1, 0) - planned_rate(0, 1);
  EXPECT(!near(product, 0, 1e-4) && near(planned_rate(2, 1) - planned_rate(2, 0) - planned_rate(0, 1), 2 * product));
}

}  // namespace

int main(int argc, char** argv) try {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  use_walls();
  use_views();
  std::puts("The interface of release 818ff2a works.");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
