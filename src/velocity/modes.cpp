#include "velocity/modes.hpp"

#include <cstdlib>
#include <string>

#include "core/errors.hpp"
#include "core/quadrature.hpp"

namespace epochal {

Modes::Modes(int degree, bool axial) : Modes(degree, axial ? Symmetry::axial : Symmetry::none) {}

Modes::Modes(int degree, Symmetry symmetry) : degree_(degree), symmetry_(symmetry) {
  if (degree < min_degree || degree > max_degree)
    throw InputError("velocity.degree must be from 3 to 16, not " + std::to_string(degree));
  for (int l = 0; l <= degree; ++l) first_[l + 1] = first_[l] + runs(l) * run_length(l);
  size_ = first_[degree + 1];
}

std::vector<Mode> Modes::list() const {
  std::vector<Mode> modes;
  for (int l = 0; l <= degree_; ++l)
    for (int m = least_m(l); m <= top_m(l); ++m)
      for (int n = 0; n < run_length(l); ++n) modes.push_back({n, l, m});
  return modes;
}

double Modes::top_speed() const { return static_cast<double>(gauss_hermite(degree_ + 1).back().place); }

int reflection_sign(const Mode& mode, int axis) {
  const int order = std::abs(mode.m), sine = mode.m < 0 ? 1 : 0;
  const int flips[] = {mode.l - order, order + sine, sine};
  return flips[axis] % 2 == 0 ? 1 : -1;
}

}  // namespace epochal
