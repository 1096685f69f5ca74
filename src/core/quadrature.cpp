#include "core/quadrature.hpp"

#include <cmath>

#include "core/matrix.hpp"

namespace epochal {
namespace {

/// The rule of the orthonormal polynomials with x p_k = b(k+1) p_(k+1) + b(k) p_(k-1). Its nodes
/// are the eigenvalues of that recurrence, which Newton's method takes on to extended precision.
std::vector<Node> gauss_rule(int count, Wide (*b)(int)) {
  Matrix recurrence(count);
  for (int k = 1; k < count; ++k) recurrence(k, k - 1) = recurrence(k - 1, k) = static_cast<double>(b(k));
  std::vector<Node> rule;
  for (Wide x : spectrum(recurrence).values) {
    Wide squares = 0;
    for (int pass = 0; pass < 3; ++pass) {
      Wide before = 0, value = 1;
      squares = 0;
      for (int k = 0; k < count; ++k) {
        squares += value * value;
        const Wide next = (x * value - (k > 0 ? b(k) * before : 0)) / b(k + 1);
        before = value;
        value = next;
      }
      x -= value * b(count) * before / squares;  // Christoffel and Darboux give the slope at a root.
    }
    rule.push_back({x, 1 / squares});
  }
  return rule;
}

}  // namespace

std::vector<Node> gauss_legendre(int count) {
  return gauss_rule(count, [](int k) { return k / std::sqrt(Wide(4) * k * k - 1); });
}

std::vector<Node> gauss_hermite(int count) {
  return gauss_rule(count, [](int k) { return std::sqrt(Wide(k)); });
}

}  // namespace epochal
