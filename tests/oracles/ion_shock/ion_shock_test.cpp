// The tolerances are four standard errors or more, since the normal deviates differ between standard libraries.
#include <gmock/gmock.h>

#include "ion_shock/coulomb.hpp"
#include "ion_shock/electrons.hpp"
#include "ion_shock/simulation.hpp"

namespace ion_shock {
namespace {

Eigen::Array3d mean_squares(const Particles& ions) {
  Eigen::Array3d sum = Eigen::Array3d::Zero();
  for (const Particle& ion : ions) sum += ion.velocity.array().square();
  return sum / static_cast<double>(ions.size());
}

// Kogan's rate, as the NRL Plasma Formulary gives it, for a gas that is twice as hot across x as along it.
TEST(IonShock, CollisionsEvenOutTemperaturesAtKogansRateAndKeepTheEnergy) {
  Random random(1);
  Particles ions(400000);
  for (Particle& ion : ions) ion.velocity = random.normal_vector().array() * Eigen::Array3d(1, 2, 2).sqrt();
  const double rate = coulomb_strength / (2 * std::sqrt(pi)) * (pi - 3), time = 0.03 / rate;
  const Eigen::Array3d before = mean_squares(ions);
  for (int step = 0; step < 20; ++step) collide(ions.begin(), ions.end(), 1, time / 20, random);
  const Eigen::Array3d after = mean_squares(ions);
  const auto gap = [](const Eigen::Array3d& t) { return (t[1] + t[2]) / 2 - t[0]; };
  EXPECT_NEAR(std::log(gap(before) / gap(after)) / (3 * rate * time), 1, 0.12);
  EXPECT_NEAR(after.sum() / before.sum(), 1, 1e-12);
}

TEST(IonShock, AFaintWaveInTheElectronsDecaysAtSpitzersRate) {
  constexpr int cells = 50, steps = 200;
  const Profile wave = Profile::LinSpaced(cells, pi / cells / 2, pi - pi / cells / 2).sin(), none = 0 * wave;
  Electrons electrons = {2 + 1e-6 * wave, pi / cells, 2, 2};
  const double lifetime = 1.5 * 3 / (3.2031 * 3.7599 * std::pow(2, 2.5));
  for (int step = 0; step < steps; ++step) electrons.advance(none + 3, none, none, lifetime / steps);
  EXPECT_NEAR((electrons.temperature[20] - 2) / (1e-6 * wave[20]), std::exp(-1), 2e-3);
}

TEST(IonShock, TheShockStandsAndCarriesTheSameMassAndMomentumEverywhere) {
  const Shock shock = {2};
  const Profiles found = simulate({shock, 50, 600, 200});
  const double speed = shock.upstream().velocity;
  const Profile mass = found.density * found.velocity / speed;
  const Profile momentum =
      found.density * (found.velocity.square() + found.parallel_temperature + found.electron_temperature);
  EXPECT_LT((mass - 1).abs().maxCoeff(), 0.1);
  EXPECT_LT((momentum / (speed * speed + 2) - 1).abs().maxCoeff(), 0.1);
  // The electrons run ahead, and the ions overshoot.
  EXPECT_GT(found.electron_temperature[20] - found.ion_temperature[20], 0.15);
  EXPECT_GT(found.ion_temperature.maxCoeff(), 1.02 * shock.downstream().temperature);
}

TEST(IonShock, BadSettingsAreRefusedByName) {
  EXPECT_THAT([] { simulate({{1}}); }, testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("--mach")));
}

}  // namespace
}  // namespace ion_shock
