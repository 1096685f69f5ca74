#include "ion_shock/simulation.hpp"

#include <stdexcept>

#include "ion_shock/electrons.hpp"
#include "ion_shock/ions.hpp"

namespace ion_shock {
namespace {

void check(const Settings& settings) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw std::invalid_argument(message);
  };
  require(settings.shock.mach > 1 && settings.shock.mach <= 20, "--mach must be above 1, and at most 20");
  require(settings.cells >= 10, "--cells must be at least 10");
  require(settings.per_cell >= 50, "--per-cell must be at least 50, or a cell may be left empty");
  require(settings.cells * settings.per_cell <= 1e8, "--cells times --per-cell must be at most 1e8");
  require(settings.steps >= 2 * settings.cells, "--steps must be at least twice --cells, or ions would skip cells");
}

}  // namespace

Profiles simulate(const Settings& settings) {
  check(settings);
  const Shock& shock = settings.shock;
  const double width = shock.length() / settings.cells, step = shock.end() / settings.steps;
  const Profile x = Profile::LinSpaced(settings.cells, width / 2, shock.length() - width / 2);
  Ions ions(shock, settings.cells, settings.per_cell, settings.seed);
  Electrons electrons = {x.unaryExpr([&](double at) { return shock.initial(at).temperature; }), width,
                         shock.upstream().temperature, shock.downstream().temperature};

  const int samples = settings.steps / 10;
  Eigen::ArrayX4d moments = Eigen::ArrayX4d::Zero(settings.cells, 4);
  Profile electron_temperature = Profile::Zero(settings.cells);
  for (int left = settings.steps; left > 0; --left) {
    ions.fly(step / 2);
    const auto [density, velocity] = ions.density_and_velocity();
    electrons.advance(density, velocity, ions.meet_electrons(density, velocity, electrons.temperature, step), step);
    ions.collide(step);
    ions.fly(step / 2);
    if (left > samples) continue;
    moments += ions.moments() / samples;
    electron_temperature += electrons.temperature / samples;
  }
  const Profile density = moments.col(0), velocity = moments.col(1) / density;
  return {x,
          density,
          velocity,
          (moments.col(3) / density - velocity.square()) / 3,
          moments.col(2) / density - velocity.square(),
          electron_temperature};
}

}  // namespace ion_shock
