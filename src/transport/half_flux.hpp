// The flux of the particles that move towards the side sigma = 1 or -1 of an axis, in closed form in any frame:
//
//   sigma sqrt(theta) sum_ik h_(i+k)(s) (sigma raising)^i (sigma lowering)^k / (i! k!),    s = sigma u / sqrt(theta).
//
// h_n is the n-th derivative of the mean of max(s + xi, 0) under the standard Gaussian.
#pragma once

#include "velocity/frame.hpp"

namespace epochal {

class HalfFlux {
 public:
  KOKKOS_INLINE_FUNCTION static int scratch_rows(const Modes& modes) {
    return (modes.degree() + 1) * (modes.size() + 2);
  }

  KOKKOS_INLINE_FUNCTION HalfFlux(Team& team, const Basis& basis, int axis)
      : team_(team),
        basis_(basis),
        axis_(axis),
        derivatives_(team.take(2 * basis.degree() + 2)),
        spare_(team.take(basis.size())),
        lowered_(team.take(basis.degree() * basis.size())) {}

  /// `f` has no modes above the degree `top`, and is not `out`.
  KOKKOS_INLINE_FUNCTION void operator()(Real side, Real velocity, Real temperature, ConstRows f, int top,
                                         Rows out) const {
    const Real speed = sqrt(temperature);
    team_.single([&] { write_derivatives(side * velocity / speed, side * speed); });
    const std::ptrdiff_t size = basis_.size();
    const auto term = [&](int k) { return k == 0 ? f : lowered_.from((k - 1) * size); };
    for (int k = 1; k <= top; ++k) {
      const Real factor = side * (1.0 / k);
      up_to(top - k,
            [&](int row, int) { lowered_[(k - 1) * size + row] = factor * basis_.lowered(axis_, term(k - 1), row); });
    }
    // Horner's rule in the raising operator, whose inner terms need only the low degrees.
    for (int i = basis_.degree(); i >= 0; --i) {
      const Rows outer = i % 2 == 0 ? out : spare_, inner = i % 2 == 0 ? spare_ : out;
      const Real factor = side * (1.0 / (i + 1));
      up_to(basis_.degree() - i, [&](int row, int degree) {
        Real sum = degree > 0 ? factor * basis_.raised(axis_, inner, row) : Real{};
        for (int k = 0; k <= top - degree; ++k) sum += derivatives_[i + k] * term(k)[row];
        outer[row] = sum;
      });
    }
  }

 private:
  KOKKOS_INLINE_FUNCTION void write_derivatives(Real s, Real scale) const {
    const Real gaussian = scale / sqrt(2 * pi) * exp(-s * s / 2), fraction = scale / 2 * erfc(-s / sqrt(2.0));
    derivatives_[0] = s * fraction + gaussian;
    derivatives_[1] = fraction;
    Real before = {}, hermite = gaussian;
    for (int k = 0; k + 2 <= 2 * basis_.degree(); ++k) {
      derivatives_[k + 2] = hermite;
      hermite = -s * hermite - static_cast<double>(k) * before;
      before = derivatives_[k + 2];
    }
  }

  /// Calls body(row, its degree) for the modes up to a degree.
  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION void up_to(int degree, const Body& body) const {
    team_.parallel_for(degree + 1, [&](int l) {
      for (int first = basis_.first(l); first < basis_.first(l + 1); first += basis_.run_length(l))
        for (int n = 0; 2 * n + l <= degree; ++n) body(first + n, 2 * n + l);
    });
  }

  const Team& team_;
  const Basis& basis_;
  int axis_;
  Rows derivatives_, spare_, lowered_;
};

}  // namespace epochal
