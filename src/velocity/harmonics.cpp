#include "velocity/harmonics.hpp"

#include <cmath>
#include <complex>

namespace epochal {
namespace {

/// The mean over the azimuth of three factors 1, sqrt(2) cos(m phi) or sqrt(2) sin(|m| phi).
Wide azimuthal_mean(int ma, int mb, int mc) {
  // A factor's Fourier coefficient at the frequency sign * |m|. The constant is split between both signs.
  const auto amplitude = [](int m, int sign) -> std::complex<Wide> {
    const Wide root_half = std::sqrt(0.5L);
    if (m == 0) return 0.5L;
    return m > 0 ? std::complex<Wide>(root_half, 0) : std::complex<Wide>(0, -sign * root_half);
  };
  Wide mean = 0;
  for (const int sa : {-1, 1})
    for (const int sb : {-1, 1})
      for (const int sc : {-1, 1})
        if (sa * std::abs(ma) + sb * std::abs(mb) + sc * std::abs(mc) == 0)
          mean += (amplitude(ma, sa) * amplitude(mb, sb) * amplitude(mc, sc)).real();
  return mean;
}

}  // namespace

Wide burnett_norm(int n, int l) {
  Wide product = 1;
  for (int k = 1; k <= n; ++k) product *= 2 * k;
  for (int k = 1; k <= n + l; ++k) product *= 2 * k + 1;
  return 1 / std::sqrt(product);
}

std::vector<Wide> legendre(int top, int m, Wide z) {
  std::vector<Wide> values(top + 1);
  values[m] = 1;
  for (int k = 1; k <= m; ++k) values[m] *= std::sqrt((1 - z * z) * (2 * k + 1) / (2 * k));
  const auto coupling = [m](int l) { return std::sqrt(Wide(l * l - m * m) / (4 * l * l - 1)); };
  for (int l = m + 1; l <= top; ++l)
    values[l] = (z * values[l - 1] - (l > m + 1 ? coupling(l - 1) * values[l - 2] : 0)) / coupling(l);
  return values;
}

Gaunt::Gaunt(int top)
    : top_(top), rule_(gauss_legendre(2 * top + 1)), legendre_(rule_.size() * (2 * top + 1) * (top + 1)) {
  for (int m = 0; m <= top; ++m)
    for (std::size_t node = 0; node < rule_.size(); ++node) {
      const std::vector<Wide> column = legendre(2 * top, m, rule_[node].place);
      for (int l = m; l <= 2 * top; ++l) legendre_[(l * (top + 1) + m) * rule_.size() + node] = column[l];
    }
}

const Wide* Gaunt::values(int l, int m) const { return &legendre_[(l * (top_ + 1) + std::abs(m)) * rule_.size()]; }

Wide Gaunt::polar(int la, int ma, int lb, int mb, int lc, int mc) const {
  if (!couples(la, lb, lc)) return 0;
  const Wide *a = values(la, ma), *b = values(lb, mb), *c = values(lc, mc);
  Wide mean = 0;
  for (std::size_t node = 0; node < rule_.size(); ++node) mean += rule_[node].weight * a[node] * b[node] * c[node];
  return std::abs(mean) < 1e-15L ? 0 : mean;
}

Wide Gaunt::operator()(const Mode& a, const Mode& b, const Mode& c) const {
  if (!couples(a.l, b.l, c.l)) return 0;
  const Wide azimuthal = azimuthal_mean(a.m, b.m, c.m);
  return azimuthal == 0 ? 0 : azimuthal * polar(a.l, a.m, b.l, b.m, c.l, c.m);
}

}  // namespace epochal
