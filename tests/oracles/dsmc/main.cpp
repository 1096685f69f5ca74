#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "dsmc/simulation.hpp"

namespace dsmc {
namespace {

void add_shared_flags(CLI::App& command, Settings& settings) {
  Gas& gas = settings.gas;
  command.add_option("--epsilon", gas.epsilon, "The square root of the mass ratio");
  command.add_option("--light-fraction", gas.light_fraction, "Of the total density of 1");
  command.add_option("--gamma", gas.gamma, "The power of the relative speed in the rate");
  command.add_option("--strength", gas.strength, "Of the pairs light-light, light-heavy and heavy-heavy");
  command.add_option("--alpha", gas.alpha, "The soft spheres' exponent for those pairs; 1 is isotropic");
  command.add_option("--length", settings.length)->required();
  command.add_option("--cells", settings.cells, "For collisions: keep them well below a mean free path");
  command.add_option("--bins", settings.bins, "For the profiles");
  command.add_option("--particles", settings.particles);
  command.add_option("--step", settings.step, "Keep it well below the time between collisions");
  command.add_option("--warm-up", settings.warm_up, "The time that is left to reach the steady state");
  command.add_option("--time", settings.time, "The time that is then sampled");
  command.add_option("--batches", settings.batches, "The parts of that time, for the standard errors");
  command.add_option("--seed", settings.seed);
}

void print_row(int species, std::size_t quantity, const std::string& x, const Estimate& estimate) {
  fmt::print("{},{},{},{:.5g},{:.2g}\n", species_names[species], quantity_names[quantity], x, estimate.value,
             estimate.error);
}

void print(const Result& result, bool with_fluxes) {
  fmt::print("species,quantity,x,value,error\n");
  if (with_fluxes)
    for (const Quantity flux : {heat_flux, pressure_xy}) print_row(mixture, flux, "", result.mean[flux]);
  for (const int species : {light, heavy, mixture})
    for (std::size_t quantity = 0; quantity < quantity_names.size(); ++quantity)
      for (const Bin& bin : result.bins)
        print_row(species, quantity, fmt::format("{:.5g}", bin.x), bin.species[species][quantity]);
}

int run(int argc, char** argv) {
  Settings settings;
  Plates plates;
  Shock shock;
  CLI::App app("Direct simulation Monte Carlo of two species in one dimension, in epochal's scaled units");
  app.require_subcommand(1)->option_defaults()->always_capture_default();
  CLI::App& between_plates = *app.add_subcommand("plates", "Heat flow and Couette flow between diffuse plates");
  between_plates.add_option("--temperature", plates.temperature, "Of the plates at 0 and at the length");
  between_plates.add_option("--velocity", plates.velocity, "Of those plates along y, in heavy thermal speeds");
  CLI::App& in_shock = *app.add_subcommand("shock", "A normal shock");
  in_shock.add_option("--mach", shock.mach)->required();
  for (CLI::App* command : {&between_plates, &in_shock}) add_shared_flags(*command, settings);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  using Problem = decltype(settings.problem);
  settings.problem = in_shock.parsed() ? Problem(shock) : Problem(plates);
  print(simulate(settings), between_plates.parsed());
  return 0;
}

}  // namespace
}  // namespace dsmc

int main(int argc, char** argv) {
  try {
    return dsmc::run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "dsmc: %s\n", error.what());
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? 2 : 1;
  }
}
