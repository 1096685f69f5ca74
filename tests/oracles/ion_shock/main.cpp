#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "ion_shock/simulation.hpp"

namespace ion_shock {
namespace {

int run(int argc, char** argv) {
  Settings settings;
  CLI::App app("A shock in hydrogen, with particle ions and fluid electrons, in epochal's scaled units");
  app.option_defaults()->always_capture_default();
  app.add_option("--mach", settings.shock.mach)->required();
  app.add_option("--cells", settings.cells);
  app.add_option("--per-cell", settings.per_cell, "The particles in an upstream cell");
  app.add_option("--steps", settings.steps);
  app.add_option("--seed", settings.seed);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  const Profiles found = simulate(settings);
  fmt::print("x,density,velocity,ion_temperature,parallel_temperature,electron_temperature\n");
  for (int i = 0; i < settings.cells; ++i)
    fmt::print("{:.5g},{:.5g},{:.5g},{:.5g},{:.5g},{:.5g}\n", found.x[i], found.density[i], found.velocity[i],
               found.ion_temperature[i], found.parallel_temperature[i], found.electron_temperature[i]);
  return 0;
}

}  // namespace
}  // namespace ion_shock

int main(int argc, char** argv) {
  try {
    return ion_shock::run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "ion_shock: %s\n", error.what());
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? 2 : 1;
  }
}
