// The tolerances are four standard errors or more, since the normal deviates differ between standard libraries.
#include <gmock/gmock.h>

#include <cmath>
#include <functional>

#include "dsmc/collisions.hpp"
#include "dsmc/simulation.hpp"

namespace dsmc {
namespace {

Settings quick(const Plates& plates, double length) {
  Settings settings;
  settings.problem = plates;
  settings.length = length;
  settings.cells = 20;
  settings.bins = 5;
  settings.particles = 4000;
  settings.step = 0.05;
  settings.warm_up = 10;
  settings.time = 300;
  return settings;
}

// Each species is two half Maxwellians with the same flux of particles, so T = √(T₀T₁) and
// q = -2 √(2/π) n √(T₀T₁) (√T₁ - √T₀) in its own thermal speed.
TEST(Dsmc, FreeMoleculesCarryKnudsensHeat) {
  Settings settings = quick({{1, 4}, {0, 0}}, 1);
  settings.gas = {0.5, 0.25, 1, {0, 0, 0}};
  settings.warm_up = 50;
  const Result result = simulate(settings);
  const double own_flux = -4 * std::sqrt(2 / pi);
  EXPECT_NEAR(result.mean[heat_flux].value / (own_flux * (0.25 / 0.5 + 0.75)), 1, 0.015);
  EXPECT_NEAR(result.mean[temperature].value, 2, 0.02);
  EXPECT_NEAR(result.bins[2].species[light][heat_flux].value / (own_flux * 0.25), 1, 0.03);
}

// Hard spheres at Kn = 2/√π, by the linearised Boltzmann equation. The mean free path is √2.
// Heat: Ohwada, Aoki and Sone (1989). Shear: Sone, Takata and Ohwada, Eur. J. Mech. B 9 (1990) 273.
// Differences large enough to stand out of the noise lower the heat by about 1%.
TEST(Dsmc, HardSpheresMeetSonesHeatAndShear) {
  const double gap = std::sqrt(pi / 2);
  const Result heated = simulate(quick({{0.8, 1.2}, {0, 0}}, gap)),
               sheared = simulate(quick({{1, 1}, {-0.3, 0.3}}, gap));
  EXPECT_NEAR(-heated.mean[heat_flux].value * std::sqrt(2) / 0.4, 0.8577, 0.03);
  EXPECT_NEAR(-sheared.mean[pressure_xy].value * std::sqrt(8) / 0.6, 0.7374, 0.025);
}

// Maxwell molecules of equal densities n lose their relative drift at exactly n strength/(2 ε²) <1 - cos χ>,
// and <1 - cos χ> = 2/(1 + alpha).
TEST(Dsmc, SoftSpheresRelaxADriftAtTheExactRateAndConserve) {
  Settings settings;
  settings.gas = {0.5, 0.5, 0, {1, 3, 1}, {1, 1.4, 1}};
  settings.step = 0.002;
  Random random(1);
  constexpr int count = 100000, steps = 150;
  Particles particles;
  for (int index = 0; index < count; ++index)
    particles.push_back(
        {random.normal_vector() + Eigen::Vector3d(0, index % 2 == light ? 4 : 0, 0), random.uniform(), index % 2});
  const auto totals = [&] {
    Eigen::Array3d sum = Eigen::Array3d::Zero();  // The drift, the momentum and twice the energy
    for (const Particle& particle : particles) {
      const double mass = settings.gas.mass(particle.species), v = particle.velocity.y();
      sum += Eigen::Array3d(particle.species == light ? v : -v, mass * v, mass * particle.velocity.squaredNorm());
    }
    return sum;
  };
  const Eigen::Array3d before = totals();
  Collisions collisions(settings, 1.0 / count);
  for (int step = 0; step < steps; ++step) collisions.apply(particles, random);
  const Eigen::Array3d ratio = totals() / before;
  const double rate = 0.5 * 3 / (2 * 0.25) * 2 / 2.4;
  EXPECT_NEAR(ratio[0], std::exp(-rate * steps * settings.step), 0.012);
  EXPECT_NEAR(ratio[1], 1, 1e-11);
  EXPECT_NEAR(ratio[2], 1, 1e-11);
}

// With one gas the fluxes of mass and momentum give T_xx = ((1 + u₀²) n - u₀²)/n² all through a shock
// (Yen, Phys. Fluids 9 (1966) 1417). At Mach 3 that peaks at 64/15, above the downstream 11/3.
TEST(Dsmc, AShockKeepsYensRelationAndReachesRankineHugoniot) {
  Settings settings = quick({}, 20);
  settings.problem = Shock{3};
  settings.cells = 200;
  settings.bins = 40;
  settings.particles = 2e4;
  settings.step = 0.02;
  settings.warm_up = 6;
  settings.time = 30;
  const Result result = simulate(settings);
  ASSERT_GE(result.bins.size(), 30U);
  for (const Bin& bin : result.bins) {
    const double n = bin.species[mixture][density].value;
    EXPECT_NEAR(bin.species[mixture][temperature_xx].value, (16 * n - 15) / (n * n), 0.3) << "at x = " << bin.x;
    EXPECT_EQ(n > 2, bin.x > 0);
  }
  EXPECT_NEAR(result.bins.front().species[mixture][density].value, 1, 0.04);
  EXPECT_NEAR(result.bins.back().species[mixture][density].value, 3, 0.08);
  EXPECT_NEAR(result.bins.back().species[mixture][temperature].value, 11.0 / 3, 0.08);
}

TEST(Dsmc, RefusesBadSettingsByName) {
  const std::vector<std::pair<const char*, std::function<void(Settings&)>>> faults{
      {"--epsilon", [](Settings& s) { s.gas.epsilon = 2; }},
      {"--light-fraction", [](Settings& s) { s.gas.light_fraction = 1; }},
      {"--gamma", [](Settings& s) { s.gas.gamma = -3; }},
      {"--mach",
       [](Settings& s) {
         s = {{}, Shock{1}};
       }},
      {"--temperature",
       [](Settings& s) {
         s = {{}, Plates{{1, 0}}};
       }},
      {"--step", [](Settings& s) { s.step = std::nan(""); }},
      {"--particles", [](Settings& s) { s.particles = 10; }},
      {"--time", [](Settings& s) { s.time = 0.1; }}};
  for (const auto& [flag, spoil] : faults) {
    Settings settings;
    spoil(settings);
    EXPECT_THAT([&] { simulate(settings); }, testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(flag)));
  }
}

}  // namespace
}  // namespace dsmc
