#include "support/helpers.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

TEST(Modes, RowsAndModesAgreeAtEveryDegree) {
  for (int degree = min_degree; degree <= max_degree; ++degree)
    for (const Symmetry symmetry : {Symmetry::none, Symmetry::planar, Symmetry::axial}) {
      const Modes modes(degree, symmetry);
      const int full = (degree + 1) * (degree + 2) * (degree + 3) / 6, axial = (degree + 2) * (degree + 2) / 4;
      EXPECT_EQ(modes.size(), (std::array{full, (full + axial) / 2, axial}[static_cast<int>(symmetry)]));
      int row = 0;
      for (const Mode& mode : modes.list()) EXPECT_EQ(modes.row(mode.n, mode.l, mode.m), row++);
    }
}

TEST(Modes, OtherDegreesAreRefused) {
  for (const int degree : {2, 17})
    EXPECT_THAT(error_of([&] { return Modes(degree, true); }), testing::HasSubstr("velocity.degree"));
}

TEST(Modes, TheTopSpeedIsTheLargestRootOfAHermitePolynomial) {
  EXPECT_NEAR(Modes(3, true).top_speed(), std::sqrt(3 + std::sqrt(6.0)), 1e-14);
}

TEST(Gaunt, HarmonicsAreOrthonormal) {
  const Gaunt gaunt(5);
  for (const Mode& a : Modes(5, false).list())
    for (const Mode& b : Modes(5, false).list())
      EXPECT_NEAR(static_cast<double>(gaunt(a, b, {0, 0, 0})), a.l == b.l && a.m == b.m ? 1 : 0, 1e-15);
  EXPECT_NEAR(static_cast<double>(gaunt({0, 2, 0}, {0, 1, 0}, {0, 1, 0})), 2 / std::sqrt(5.0), 1e-15);
}

}  // namespace
}  // namespace epochal
