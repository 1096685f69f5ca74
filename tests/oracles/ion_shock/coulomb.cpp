#include "ion_shock/coulomb.hpp"

#include <Eigen/Geometry>
#include <algorithm>

namespace ion_shock {
namespace {

/// The A for which a distribution exp(A cos) over the sphere has a given mean cosine, which is coth A - 1/A.
double concentration(double mean) {
  if (mean > 0.9) return 1 / (1 - mean);
  if (mean < 0.01) return 3 * mean;
  double a = mean * (3 - mean * mean) / (1 - mean * mean);
  for (int newton_step = 0; newton_step < 2; ++newton_step) {
    const double coth = 1 + 2 / std::expm1(2 * a);
    a -= (coth - 1 / a - mean) / (1 / (a * a) + 1 - coth * coth);
  }
  return a;
}

/// The cosine of an angle whose mean cosine is exp(-depth).
double draw_cosine(double depth, Random& random) {
  const double a = concentration(std::exp(-std::clamp(depth, 1e-12, 30.0)));
  return std::max(1 + std::log1p(random.uniform() * std::expm1(-2 * a)) / a, -1.0);
}

}  // namespace

void collide(Particles::iterator first, Particles::iterator last, double density, double time, Random& random) {
  const auto take = [&]() -> Eigen::Vector3d& {
    std::iter_swap(first, first + static_cast<std::ptrdiff_t>(random.below(last - first)));
    return (first++)->velocity;
  };
  while (last - first > 1) {
    Eigen::Vector3d &one = take(), &other = take();
    const Eigen::Vector3d relative = one - other;
    const double speed = relative.norm();
    if (speed == 0) continue;
    const double cosine = draw_cosine(4 * coulomb_strength * density * time / (speed * speed * speed), random);
    const double azimuth = 2 * pi * random.uniform();
    const Eigen::Vector3d normal = relative.unitOrthogonal();
    const Eigen::Vector3d sideways = std::cos(azimuth) * speed * normal + std::sin(azimuth) * relative.cross(normal);
    const Eigen::Vector3d change = ((cosine - 1) * relative + std::sqrt(1 - cosine * cosine) * sideways) / 2;
    one += change;
    other -= change;
  }
}

}  // namespace ion_shock
