// Gases and plasmas in SI units.
#include <cmath>

#include "core/constants.hpp"
#include "input/sample.hpp"

namespace epochal {
namespace {

using testing::ContainsRegex;

Input gas_with(const Settings& settings) {
  return parse_input(R"(
    units.system = "SI"
    model = { operator = "boltzmann", omega = 0.8 }
    light = { mass = 6.63e-26, diameter = 4.11e-10, alpha = 1.4, density = 2e21, temperature = 400 }
    heavy = { mass = 13.91e-26, diameter = 4.7e-10, alpha = 1.32, density = 1e21, temperature = 400 }
    time.end = 1e-6)",
                     "gas.toml", settings);
}

Input plasma_with(Settings settings) {
  settings.insert(settings.begin(),
                  {"units={system='SI', coulomb_logarithm=17}", "light.density=1e20", "heavy.density=1e20"});
  return sample_with(settings);
}

TEST(Gases, HardSpheresHaveTheirAreasAsStrengths) {
  const Problem problem = gas_with({"model.omega=0.5", "model.strength=[1, 1, 3]"}).problem;
  const double factor = 2 * problem.model.epsilon * pi * 3e21 * problem.units.length.size;
  EXPECT_NEAR(problem.model.strength[light_light], factor * square(4.11e-10), 1e-14);
  EXPECT_NEAR(problem.model.strength[light_heavy], factor * square(4.405e-10), 1e-14);
  EXPECT_NEAR(problem.model.strength[heavy_heavy], 3 * factor * square(4.7e-10), 1e-14);
  EXPECT_NEAR(problem.units.velocity.heavy.size, std::sqrt(constants::boltzmann * 400 / 13.91e-26), 1e-12);
}

TEST(Gases, BadKeysAreRefusedWithTheirCause) {
  for (const auto& [setting, pattern] : std::vector<std::pair<std::string, std::string>>{
           {"light.mass=2e-25", "light.mass: it is above heavy.mass"},
           {"heavy.mass=83.8", "heavy.mass: it is in kg.*83.8\\*amu"},
           {"heavy.diameter=4.7", "heavy.diameter: it is in m"},
           {"heavy={density=1, temperature=300}", "heavy.mass: this key is required"},
           {"model.epsilon=0.5", "model.epsilon: a gas in SI units is given by"},
           {"units.system=scaled", "light.mass: it is for a gas in SI units"}})
    EXPECT_THAT(error_of([&setting = setting] { gas_with({setting}); }), ContainsRegex(pattern));
}

TEST(Plausibility, ATemperatureInTheWrongUnitGetsAWarning) {
  if (!traits_of(SchemeKind::ap).takes_walls) GTEST_SKIP();
  EXPECT_THAT(gas_with({}).warnings, testing::IsEmpty());
  EXPECT_THAT(gas_with({"heavy.temperature=0.025"}).warnings, testing::ElementsAre(ContainsRegex("heavy.*eV is 290")));
  EXPECT_THAT(
      gas_with({"mesh={cells=4, length=1e-3, boundary=['wall', 'mirror']}", "wall.x_min.temperature=1"}).warnings,
      testing::ElementsAre(ContainsRegex("wall.x_min.temperature.*in eV")));
  EXPECT_THAT(plasma_with({"light.temperature=15000"}).warnings, testing::IsEmpty());
  for (const Settings& settings : std::vector<Settings>{{"heavy.temperature=1e6"},
                                                        {"heavy.temperature=11600"},
                                                        {"heavy.temperature=2e4", "units.coulomb_logarithm=8"}})
    EXPECT_THAT(plasma_with(settings).warnings, testing::ElementsAre(ContainsRegex("heavy.temperature.*in kelvin")));
}

TEST(Plausibility, APlasmaOutsideTheEquationsGetsAWarning) {
  EXPECT_THAT(plasma_with({"light.temperature=5e5"}).warnings,
              testing::Contains(ContainsRegex("500 keV are relativistic")));
  EXPECT_THAT(plasma_with({"model.charge=2"}).warnings,
              testing::ElementsAre(ContainsRegex("do not balance.* 0.5 times")));
  EXPECT_THAT(plasma_with({"model.charge=2", "light.population=[{density=1e20, temperature=2}]"}).warnings,
              testing::IsEmpty());
}

TEST(Plasmas, TheCoulombLogarithmMayBeUncertain) {
  const Input input = plasma_with({"uncertain.L={uniform=[10, 14]}", "units.coulomb_logarithm=L"});
  EXPECT_TRUE(input.uncertain[0].in_model);
  EXPECT_NEAR(input.sample({6}).scaled_end() / input.scaled_end(), 0.5, 1e-14);
}

}  // namespace
}  // namespace epochal
