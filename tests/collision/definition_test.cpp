// The collision kernel against the definitions of Boltzmann's and Landau's operators.
#include <optional>

#include "collision/weak_form.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

struct DefinitionCase {
  const char* name;
  Operator collisions;
  double gamma;
  VelocitySpace velocity;
  double heavy_drift;  ///< Of its frame. A shift between frames is cut at the degree, so it needs a high one.
  double tolerance;
};

/// A different b for each pairing, with a mean of about 1/(4 pi).
Scattering lopsided(int pairing) {
  return [pairing](double cosine) { return (1 + (0.5 - 0.4 * pairing) * cosine + 0.3 * cosine * cosine) / (4 * pi); };
}

/// Unequal masses and temperatures, and in every mode a value of its own: so each species drifts in its frame, too.
PerSpecies<weak_form::Gas> uneven_gases(const DefinitionCase& which, double epsilon) {
  PerSpecies<weak_form::Gas> gases = {{1, 0, 1.1, {0.8}}, {epsilon, which.heavy_drift, 0.85, {1.3}}};
  for (const Species s : both_species)
    for (int a = 1; a < weak_form::size; ++a)
      if (!which.velocity.axial || weak_form::labels[a][2] == 0) gases[s].modes[a] = 0.1 * std::sin(1 + a * (2.3 + s));
  return gases;
}

/// The row of one of the weak form's modes, or none.
std::optional<int> row_of_label(const Modes& modes, int a) {
  const auto [n, l, m] = weak_form::labels[a];
  return modes.axial() && m != 0 ? std::nullopt : std::optional(modes.row(n, l, m));
}

PerSpecies<std::vector<double>> kernel_rates(Problem problem, const PerSpecies<weak_form::Gas>& gases) {
  for (const Species s : both_species)
    problem.species[s].populations = {maxwellian(constant(1), {}, constant(gases[s].temperature))};
  const Modes modes = problem.modes();
  Simulation simulation(problem);
  for (const Species s : both_species) {
    std::vector<double> state(modes.rows());
    for (int a = 0; a < weak_form::size; ++a)
      if (const auto row = row_of_label(modes, a)) state[*row] = gases[s].modes[a];
    state[modes.frame_velocity(0)] = gases[s].drift;
    state[modes.frame_temperature()] = gases[s].temperature;
    simulation.set_array(name_of(s), state);
  }
  return simulation.collision_rates();
}

class Definition : public testing::TestWithParam<DefinitionCase> {};

TEST_P(Definition, TheRatesAreTheWeakForm) {
  constexpr double epsilon = 0.6, charge = 1.2;
  const DefinitionCase& which = GetParam();
  const bool spheres = which.gamma == 1;
  Problem problem;
  problem.model = {which.collisions, which.gamma, epsilon, charge, {}, {0.7, 1.1, 0.9}};
  problem.velocity = which.velocity;
  problem.velocity.products = all_products;
  std::array<weak_form::Kernel, 3> kernels = {};
  for (const Pairing pairing : {light_light, light_heavy, heavy_heavy}) {
    kernels[pairing].gamma = which.gamma;
    if (which.collisions == Operator::landau) continue;
    if (!spheres) problem.model.scattering[pairing] = lopsided(pairing);
    kernels[pairing].b = spheres ? [](double) { return 1 / (4 * pi); } : lopsided(pairing);
  }
  const PerSpecies<weak_form::Gas> gases = uneven_gases(which, epsilon);
  const PerSpecies<std::vector<double>> rates = kernel_rates(problem, gases);

  const PerSpecies<double> like_factor = {0.7 / square(epsilon), 0.9 * std::pow(charge, 4) / epsilon};
  const double unlike_factor = 1.1 * square(charge / epsilon);
  for (const Species s : both_species) {
    weak_form::Gas alone = gases[s];
    alone.speed = 1;
    const bool axial = which.velocity.axial;
    const weak_form::Moments like =
        weak_form::rates(kernels[s == light ? light_light : heavy_heavy], alone, alone, axial);
    const weak_form::Moments unlike =
        weak_form::rates(kernels[light_heavy], gases[s], gases[s == light ? heavy : light], axial);
    for (int a = 0; a < weak_form::size; ++a)
      if (const auto row = row_of_label(problem.modes(), a)) {
        EXPECT_NEAR(rates[s][*row], like_factor[s] * like[a] + unlike_factor * unlike[a], which.tolerance)
            << name_of(s) << " mode " << testing::PrintToString(weak_form::labels[a]);
      }
  }
}

INSTANTIATE_TEST_SUITE_P(
    Collisions, Definition,
    testing::Values(DefinitionCase{"Coulomb", Operator::landau, -3, {3, false}, 0, 1e-12},
                    DefinitionCase{"SoftSpheres", Operator::boltzmann, 0.5, {3, false}, 0, 1e-12},
                    DefinitionCase{"AxialLandau", Operator::landau, -1.5, {3, true}, 0, 1e-12},
                    DefinitionCase{"AxialHardSpheres", Operator::boltzmann, 1, {3, true}, 0, 1e-12},
                    DefinitionCase{"DriftingCoulomb", Operator::landau, -3, {12, true}, 0.5, 1e-8},
                    DefinitionCase{"DriftingSoftSpheres", Operator::boltzmann, 0.5, {12, true}, 0.5, 1e-8}),
    [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace epochal
