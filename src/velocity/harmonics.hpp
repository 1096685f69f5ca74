// Real spherical harmonics of mean square one, and the norms of the Burnett functions.
#pragma once

#include "core/quadrature.hpp"
#include "velocity/modes.hpp"

namespace epochal {

/// N in the generating monomial e_nlm(x) = N |x|^(2n+l) Y_lm.
Wide burnett_norm(int n, int l);

/// The associated Legendre functions of order m at z, of mean square one, for l = 0 to top.
std::vector<Wide> legendre(int top, int m, Wide z);

/// Means over the sphere of products of three harmonics.
class Gaunt {
 public:
  /// For l up to `top`, and up to 2 `top` in one of the three.
  explicit Gaunt(int top);

  /// The polar factor. It takes the orders by their size, and one must be the sum of the others.
  Wide polar(int la, int ma, int lb, int mb, int lc, int mc) const;

  Wide operator()(const Mode& a, const Mode& b, const Mode& c) const;

 private:
  const Wide* values(int l, int m) const;

  int top_;
  std::vector<Node> rule_;
  std::vector<Wide> legendre_;
};

/// Whether three harmonics of these l can have a product with a mean.
constexpr bool couples(int la, int lb, int lc) {
  return (la + lb + lc) % 2 == 0 && la <= lb + lc && lb <= la + lc && lc <= la + lb;
}

}  // namespace epochal
