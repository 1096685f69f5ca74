#include "collision/weak_form.hpp"

#include <Eigen/Geometry>
#include <cmath>
#include <utility>
#include <vector>

namespace weak_form {
namespace {

using Vector = Eigen::Vector3d;
using Values = Eigen::Matrix<double, size, 1>;

template <class Point>
struct Weighted {
  Point point;
  double weight;
};
using VectorRule = std::vector<Weighted<Vector>>;

Values burnett(const Vector& xi) {
  const double x = xi[0], y = xi[1], z = xi[2], r2 = xi.squaredNorm();
  const double heat = (r2 - 5) / std::sqrt(10), tilt = (5 * x * x - r2) / std::sqrt(40);
  return (Values() << 1, (r2 - 3) / std::sqrt(6), x, y, z, heat * x, heat * y, heat * z,
          (3 * x * x - r2) / std::sqrt(12), x * y, x * z, (y * y - z * z) / 2, y * z,
          x * (5 * x * x - 3 * r2) / std::sqrt(60), tilt * y, tilt * z, x * (y * y - z * z) / 2, x * y * z,
          y * (y * y - 3 * z * z) / std::sqrt(24), z * (3 * y * y - z * z) / std::sqrt(24))
      .finished();
}

/// Gauss's rule on (-1, 1), by Newton's method on Legendre's polynomial.
std::vector<Weighted<double>> line_rule(int count) {
  std::vector<Weighted<double>> rule;
  for (int i = 0; i < count; ++i) {
    double x = std::cos(M_PI * (i + 0.75) / (count + 0.5)), slope = 0;
    for (int iteration = 0; iteration < 8; ++iteration) {
      double value = 1, before = 0;
      for (int k = 0; k < count; ++k) before = std::exchange(value, ((2 * k + 1) * x * value - k * before) / (k + 1));
      slope = count * (before - x * value) / (1 - x * x);
      x -= value / slope;
    }
    rule.push_back({x, 2 / ((1 - x * x) * slope * slope)});
  }
  return rule;
}

/// Over the unit sphere, with its pole on x.
VectorRule sphere_rule(int circles, int meridians) {
  VectorRule rule;
  for (const auto& [x, weight] : line_rule(circles))
    for (int k = 0; k < meridians; ++k) {
      const double angle = 2 * M_PI * k / meridians, radius = std::sqrt(1 - x * x);
      rule.push_back({{x, radius * std::cos(angle), radius * std::sin(angle)}, weight * 2 * M_PI / meridians});
    }
  return rule;
}

/// The mean over a standard Gaussian, exact to degree 9.
VectorRule gaussian_rule() {
  const double root = std::sqrt(10), inner = std::sqrt(5 - root), outer = std::sqrt(5 + root);
  const double large = (7 + 2 * root) / 60, small = (7 - 2 * root) / 60;
  const Weighted<double> line[] = {{0, 8.0 / 15}, {inner, large}, {-inner, large}, {outer, small}, {-outer, small}};
  VectorRule rule;
  for (const auto& x : line)
    for (const auto& y : line)
      for (const auto& z : line) rule.push_back({{x.point, y.point, z.point}, x.weight * y.weight * z.weight});
  return rule;
}

/// At the relative velocity w, either operator moves a cubic by  sum of weight (phi(v + jump) - phi(v)).
/// `own` and `other` are the two species' units of speed.
VectorRule jumps_at(const Kernel& kernel, const Vector& w, double own, double other) {
  const double rate = std::pow(w.norm(), kernel.gamma), masses = own * own + other * other;
  const Vector along = w.normalized(), across = along.unitOrthogonal();
  VectorRule jumps;
  if (kernel.b) {
    // The relative velocity turns to |w| sigma, and the centre of mass goes on.
    static const VectorRule directions = sphere_rule(3, 6);
    for (const auto& [sigma, weight] : directions)
      jumps.push_back({own / masses * (w.norm() * sigma - w), weight * rate * kernel.b(sigma.dot(along)) / 2});
    return jumps;
  }
  // With A = |w|^(gamma + 2) (I - ww/|w|^2) / 2, it is  own^2 A : grad grad phi + own masses div A . grad phi,
  // and div A = -|w|^gamma w. These differences are the exact derivatives of a cubic.
  const double diffusion = own * own * rate * w.squaredNorm() / 2, friction = -own * masses * rate * w.norm();
  for (const double sign : {1.0, -1.0}) {
    jumps.push_back({sign * across, diffusion});
    jumps.push_back({sign * along.cross(across), diffusion});
    jumps.push_back({sign * along, sign * friction * 2 / 3});
    jumps.push_back({2 * sign * along, -sign * friction / 12});
  }
  return jumps;
}

}  // namespace

// The two scaled velocities xi and eta are a rotation of g, which is along their difference, and of a centre.
// The kernel is singular where w = 0, so g takes polar coordinates about that point.
Moments rates(const Kernel& kernel, const Gas& test, const Gas& field, bool axial) {
  constexpr double reach = 11;
  const double thermal = std::sqrt(test.temperature);
  const double s1 = test.speed * thermal, s2 = field.speed * std::sqrt(field.temperature), spread = std::hypot(s1, s2);
  const Vector slip((test.speed * test.drift - field.speed * field.drift) / spread, 0, 0);
  const Values f(test.modes.data()), h(field.modes.data());
  const VectorRule centres = gaussian_rule(), directions = axial ? sphere_rule(12, 1) : sphere_rule(5, 10);

  Moments result = {};
  Eigen::Map<Values> sum(result.data());
  for (const auto& [node, radial_weight] : line_rule(40)) {
    const double root = (1 + node) / 2, radius = reach * root * root;  // Smooth for half-integer gamma too
    for (const auto& [direction, solid_angle] : directions) {
      const Vector g = radius * direction - slip;
      const double volume = radial_weight * reach * root * radius * radius * solid_angle;
      const double probability = volume * std::exp(-g.squaredNorm() / 2) / std::pow(2 * M_PI, 1.5);
      const VectorRule jumps = jumps_at(kernel, spread * radius * direction, test.speed, field.speed);
      for (const auto& [centre, weight] : centres) {
        const Vector xi = (s1 * g + s2 * centre) / spread, eta = (s1 * centre - s2 * g) / spread;
        const Values before = burnett(xi);
        const double pairs = probability * weight * f.dot(before) * h.dot(burnett(eta));
        for (const auto& [jump, rate] : jumps) sum += pairs * rate * (burnett(xi + jump / thermal) - before);
      }
    }
  }
  return result;
}

}  // namespace weak_form
