#include "tables/coefficients.hpp"

#include "simulation/resolution.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

std::array<double, 5> watched(const Coefficients& c) {
  return {c.diffusion.d11, c.viscosity.light, c.conductivity.light, c.viscosity.heavy, c.conductivity.heavy};
}

TEST(Coefficients, ThoseWithoutTablesAreThoseFromTables) {
  for (const Operator collisions : both_operators)
    for (const int degree : {3, 4, 7}) {
      Model model = usual_model(collisions, 0.3);
      model.charge = 2;
      model.strength = {0.7, 1.1, 1.3};
      if (collisions == Operator::boltzmann) model.scattering[heavy_heavy] = [](double c) { return 0.1 * (2 + c); };
      const PerSpecies<double> density = {1.2, 0.4}, temperature = {0.8, 1.7};
      const Coefficients quick = transport_coefficients(model, degree, density, temperature),
                         full = transport_coefficients(model, {limit_of(model), degree}, density, temperature);
      for (std::size_t i = 0; i < 5; ++i) EXPECT_NEAR(watched(quick)[i] / watched(full)[i], 1, 1e-10) << i;
      EXPECT_NEAR(quick.diffusion.d12 / full.diffusion.d12, 1, 1e-10);
    }
}

TEST(Coefficients, FromTheSafeDegreeOnAllAreWithinFivePerCent) {
  for (const Operator collisions : both_operators)
    for (const double gamma : {-3.0, -1.5, safe_gamma})
      for (const double heavy_density : {1e-4, 1.0, 10.0, 1e4}) {
        Model model = usual_model(collisions, 0.1);
        model.gamma = collisions == Operator::boltzmann ? greater(gamma, -2.9) : gamma;
        const auto at = [&](int degree) {
          return watched(transport_coefficients(model, degree, {1, heavy_density}, {1, 1}));
        };
        const auto own = at(safe_degree), converged = at(max_degree);
        for (std::size_t i = 0; i < own.size(); ++i)
          EXPECT_NEAR(own[i] / converged[i], 1, 0.05) << gamma << " " << heavy_density << " " << i;
      }
}

}  // namespace
}  // namespace epochal
