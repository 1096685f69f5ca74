#include "tables/angular.hpp"

#include "support/helpers.hpp"

namespace epochal {
namespace {

/// m(1, 1) = -8 pi times the integral of b s^3, where s = sin(chi/2).
double friction_of(const Scattering& b) { return static_cast<double>(boltzmann_moments(b, 3)[1][1]); }

TEST(AngularMoments, SmoothRoughAndSingularKernelsAreIntegrated) {
  EXPECT_NEAR(friction_of({}), -0.5, 1e-15);
  EXPECT_NEAR(friction_of([](double c) { return 1 + c; }), -4 * pi / 3, 1e-14);
  EXPECT_NEAR(friction_of([](double c) { return c < 0.3 ? 1.0 : 0.0; }), -2 * pi * (1 - square(0.35)), 1e-11);
  EXPECT_NEAR(friction_of([](double c) { return std::pow((1 - c) / 2, -1.25); }), -8 * pi / 1.5, 1e-9);
}

TEST(AngularMoments, ImpossibleKernelsAreRefused) {
  using testing::HasSubstr;
  EXPECT_THAT(error_of([] { friction_of([](double c) { return 1 / square(1 - c); }); }), HasSubstr("diverges"));
  EXPECT_THAT(error_of([] { friction_of([](double c) { return c; }); }), HasSubstr("not negative"));
  EXPECT_THAT(error_of([] { friction_of([](double) { return 0.0; }); }), HasSubstr("zero at every angle"));
}

TEST(AngularMoments, GrazingCollisionsTendToLandaus) {
  const AngularMoments grazing = boltzmann_moments([](double c) { return std::exp((c - 1) * 1e6); }, 4),
                       landau = landau_moments(0, 4);
  for (int d = 1; d <= 4; ++d)
    for (int l = 0; l <= d; ++l)
      EXPECT_NEAR(static_cast<double>(-grazing[d][l] / grazing[1][1]), static_cast<double>(landau[d][l]), 1e-4);
}

}  // namespace
}  // namespace epochal
