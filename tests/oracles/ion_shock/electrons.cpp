#include "ion_shock/electrons.hpp"

namespace ion_shock {
namespace {

/// Thomas's algorithm for  diagonal x[i] - below x[i - 1] - above x[i + 1] = right,  with no x beyond the ends.
Profile solve_tridiagonal(const Profile& below, Profile diagonal, const Profile& above, Profile right) {
  const Eigen::Index last = right.size() - 1;
  for (Eigen::Index i = 1; i <= last; ++i) {
    diagonal[i] -= below[i] / diagonal[i - 1] * above[i - 1];
    right[i] += below[i] / diagonal[i - 1] * right[i - 1];
  }
  for (Eigen::Index i = last; i >= 0; --i)
    right[i] = (right[i] + (i < last ? above[i] * right[i + 1] : 0)) / diagonal[i];
  return right;
}

Profile with_ends(const Profile& values) {
  Profile extended(values.size() + 2);
  extended << values[0], values, values[values.size() - 1];
  return extended;
}

}  // namespace

Profile gradient(const Profile& values, double width) {
  const Profile extended = with_ends(values);
  return (extended.tail(values.size()) - extended.head(values.size())) / (2 * width);
}

void Electrons::advance(const Profile& density, const Profile& velocity, const Profile& loss, double step) {
  const Eigen::Index cells = temperature.size();
  const Profile capacity = 1.5 * density / step, drift = 1.5 * density * velocity / (2 * width);
  const Profile known = temperature * (capacity - density * gradient(velocity, width)) - loss;
  for (int pass = 0; pass < 3; ++pass) {  // The conductivity is that of the new temperature.
    const Profile extended = with_ends(temperature);
    const Profile conductance =
        ((extended.head(cells + 1) + extended.tail(cells + 1)) / 2).unaryExpr(&conductivity) / (width * width);
    Profile below = conductance.head(cells) + drift, above = conductance.tail(cells) - drift, source = known;
    // The ends are half a cell away.
    source[0] += (below[0] *= 2) * left;
    source[cells - 1] += (above[cells - 1] *= 2) * right;
    temperature = solve_tridiagonal(below, capacity + below + above, above, source);
  }
}

}  // namespace ion_shock
