// The collision operators from their definitions, by quadrature over both velocities. It includes nothing of
// epochal's: the Burnett functions are written out, and the rules of quadrature are its own.
#pragma once

#include <array>
#include <functional>

namespace weak_form {

/// The Burnett functions up to degree 3, by (n, l, m).
constexpr int size = 20;
constexpr int labels[size][3] = {{0, 0, 0},  {1, 0, 0},  {0, 1, 0}, {0, 1, 1},  {0, 1, -1}, {1, 1, 0},  {1, 1, 1},
                                 {1, 1, -1}, {0, 2, 0},  {0, 2, 1}, {0, 2, -1}, {0, 2, 2},  {0, 2, -2}, {0, 3, 0},
                                 {0, 3, 1},  {0, 3, -1}, {0, 3, 2}, {0, 3, -2}, {0, 3, 3},  {0, 3, -3}};
using Moments = std::array<double, size>;

/// A Maxwellian frame times a cubic. Its velocities are in units of `speed`, which is one over the root of its mass.
struct Gas {
  double speed;
  double drift;  ///< Along x
  double temperature;
  Moments modes;
};

/// Boltzmann's kernel |w|^gamma b(cos chi) / 2, for b up to a quadratic. With no b it is Landau's.
struct Kernel {
  double gamma;
  std::function<double(double)> b;
};

/// What collisions with `field` do to each mode of `test`. If `axial`, both must have m = 0 alone, and only
/// those rates are right.
Moments rates(const Kernel& kernel, const Gas& test, const Gas& field, bool axial);

}  // namespace weak_form
