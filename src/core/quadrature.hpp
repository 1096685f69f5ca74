#pragma once

#include <vector>

namespace epochal {

/// The precision in which tables are built. Their sums cancel by several digits at high degree.
using Wide = long double;

struct Node {
  Wide place, weight;
};

/// The Gauss rule for the mean over [-1, 1].
std::vector<Node> gauss_legendre(int count);

/// The Gauss rule for the mean under the standard normal distribution.
std::vector<Node> gauss_hermite(int count);

}  // namespace epochal
