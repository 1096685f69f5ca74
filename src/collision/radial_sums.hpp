// The first stage of a Tile: u, from R and the modes b.
#pragma once

#include "collision/tile_plan.hpp"
#include "core/team.hpp"
#include "core/unrolled.hpp"

namespace epochal {

/// What R depends on in a cell.
struct RadialFactors {
  PerSpecies<Real> temperature_ratio;  ///< The other species' over this one's
  PerSpecies<Rows> like_scales;        ///< What multiplies a like entry, by d_a + d_b + d_c
  bool with_unlike;
};

/// R of one n_a and n_c in each cell, for the `Length` values of n_b. It stays in registers through all m_b.
template <int Length, int Orders>
struct RadialEntries {
  static constexpr int polynomials = 2 * Orders * Length;

  Real like[2][Length], unlike[2][Orders][Length] = {};

  /// Evaluates the plan's entries, and returns their end.
  KOKKOS_FORCEINLINE_FUNCTION const double* find(const double* entries, int a_degree, int all_degrees,
                                                 const RadialFactors& factors) {
    const double *terms = entries + 2L * Length, *end = terms + std::ptrdiff_t{polynomials} * unlike_terms(a_degree);
    const auto for_each_polynomial = [&](const auto& visit) {
      unrolled<polynomials>([&](int i) {
        const auto s = static_cast<Species>(i / (Orders * Length));
        visit(unlike[s][i / Length % Orders][i % Length], factors.temperature_ratio[s], terms[i]);
      });
    };
    if (factors.with_unlike) {
      for_each_polynomial([](Real& sum, Real, double term) { sum = uniform(term); });
      while ((terms += polynomials) != end)
        for_each_polynomial([](Real& sum, Real ratio, double term) { sum = sum * ratio + term; });
    }
    unrolled<2 * Length>([&](int i) {
      const auto s = static_cast<Species>(i / Length);
      like[s][i % Length] = entries[i] * factors.like_scales[s].from(all_degrees)[2L * (i % Length)];
    });
    return end;
  }

  /// Contracts with the real or the imaginary parts of one run.
  KOKKOS_FORCEINLINE_FUNCTION void apply(ConstRows run, std::ptrdiff_t spacing, Rows u) const {
    Real sums[2][2] = {};
    unrolled<Length>([&](int n) {
      const ConstRows mode = run.from(n * spacing);
      const Real z[2] = {loaded_once(mode[light]), loaded_once(mode[heavy])};
      const auto add = [n](Real& sum, Real r, Real value) { sum = n == 0 ? r * value : sum + r * value; };
      unrolled<2>([&](int s) {
        add(sums[s][0], like[s][n], z[s]);
        sums[s][0] += unlike[s][0][n] * z[1 - s];
        if (Orders == 2) add(sums[s][1], unlike[s][Orders - 1][n], z[s]);
      });
    });
    unrolled<2 * Orders>([&](int i) { u[i] = sums[i / Orders][i % Orders]; });
  }
};

template <int Length, int Orders>
EPOCHAL_HOT_LOOP void radial_sums(const Tile& tile, const double* entries, const RadialFactors& given, Rows complex,
                                  Rows partial) {
  const RadialFactors factors = given;
  const Rows first_run = complex.from(tile.b_centre + ComplexForm::real);
  const std::ptrdiff_t runs = 2 * tile.lb + 1, u_part = tile.height * 2L * Orders;
  const int height = tile.height, a_degree = tile.a_degree, all_degrees = tile.all_degrees;
  for (int na = 0; na < height; ++na) {
    RadialEntries<Length, Orders> r;
    entries = r.find(entries, a_degree + 2 * na, all_degrees + 2 * na, factors);
    // The real part of m = 0, and then both parts of each m.
    Rows z = first_run, u = partial.from(u_part + na * 2L * Orders);
    for (std::ptrdiff_t left = runs;; z = z.from(ComplexForm::step / 2), u = u.from(u_part)) {
      r.apply(z, runs * ComplexForm::step, u);
      if (--left == 0) break;
    }
  }
}

}  // namespace epochal
