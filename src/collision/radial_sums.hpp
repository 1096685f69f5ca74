// The first stage of a TileBatch: u, from R and the modes b.
#pragma once

#include "collision/tile_plan.hpp"
#include "core/team.hpp"
#include "core/unrolled.hpp"

namespace epochal {

/// What the radial sums of a pack work on.
struct RadialOperands {
  const RadialSum* sums;
  const double* entries;
  ConstRows complex;
  /// At [0][species], the ratio of the temperatures. At [1 + d_a + d_b + d_c][species], what multiplies a like entry.
  ConstRows factors;
  bool with_unlike;
  bool any_warm;  ///< See TableSet. Only warm cells get the minor terms, whatever their pack
};

/// R of one species, n_a and n_c in each cell, for the `Length` values of n_b. It stays in registers through all m_b.
template <int Length, int Orders>
struct RadialEntries {
  static constexpr std::ptrdiff_t polynomials = std::ptrdiff_t{Orders} * Length;

  Real like[Length], unlike[Orders][Length] = {};

  /// Its polynomials have `minor` terms that only warm cells need, and then `major` ones.
  KOKKOS_FORCEINLINE_FUNCTION RadialEntries(const double* entries, int minor, int major, bool any_warm, Real ratio,
                                            ConstRows like_factors) {
    const double* terms = entries + Length;
    const auto for_each_polynomial = [&](const auto& visit) {
      unrolled<polynomials>([&](int i) { visit(unlike[i / Length][i % Length], terms[i]); });
    };
    const auto horner = [&](const double* end) {
      EPOCHAL_ROLLED
      for (; terms != end; terms += polynomials)
        for_each_polynomial([&](Real& value, double term) { value = value * ratio + term; });
    };
    const double *first_major = terms + minor * polynomials, *end = first_major + major * polynomials;
    if (any_warm) {
      horner(first_major);
      for_each_polynomial([&](Real& value, double) { value = ratio > TableSet::warm_ratio ? value : Real{}; });
    } else if (major > 0) {
      terms = first_major;
      for_each_polynomial([](Real& value, double term) { value = uniform(term); });
      terms += polynomials;
    }
    horner(end);
    unrolled<Length>([&](int n) { like[n] = entries[n] * like_factors[4L * n]; });
  }

  /// Contracts with the real or the imaginary parts of one run, of the species itself and of the other.
  KOKKOS_FORCEINLINE_FUNCTION void apply(ConstRows run, int species, std::ptrdiff_t spacing, Rows u) const {
    Real sums[2] = {};
    unrolled<Length>([&](int n) {
      const ConstRows mode = run.from(n * spacing);
      const Real own = loaded_once(mode[species]);
      const auto add = [n](Real& sum, Real r, Real value) { sum = n == 0 ? r * value : sum + r * value; };
      add(sums[0], like[n], own);
      sums[0] += unlike[0][n] * mode[1 - species];
      if (Orders == 2) add(sums[1], unlike[Orders - 1][n], own);
    });
    unrolled<Orders>([&](int order) { u[species * Orders + order] = sums[order]; });
  }
};

template <int Length, int Orders>
EPOCHAL_HOT_LOOP void radial_sums(const Team& team, const TileBatch& batch, const RadialOperands& given, Rows partial) {
  constexpr int together = mode_workers > 1 ? 1 : 2;  // The species that one worker takes
  const RadialOperands on = given;
  const ConstRows first_run = on.complex.from(batch.first_b + ComplexForm::real);
  const std::ptrdiff_t runs = 2 * batch.lb + 1, spacing = ComplexForm::step * (batch.lb + 1L);
  const RadialSum* sums = on.sums + batch.first_radial;
  team.parallel_for(batch.radial_count * 2 / together, [&](int i) EPOCHAL_LOOP_BODY {
    const RadialSum sum = sums[i * together / 2];
    const double* entries = on.entries + sum.first_entry;
    for (std::ptrdiff_t na = 0; na < sum.height; ++na) {
      const int terms = on.with_unlike ? unlike_terms(sum.a_degree + 2 * static_cast<int>(na)) : 0;
      const std::ptrdiff_t entry_count = Length * (1L + std::ptrdiff_t{Orders} * terms);
      unrolled<together>([&](int j) EPOCHAL_LOOP_BODY {
        const int s = together == 2 ? j : i % 2, major = s == light ? lesser<int>(sum.major_terms, terms) : terms;
        const RadialEntries<Length, Orders> r(entries + s * entry_count, terms - major, major,
                                              s == light && on.any_warm, on.factors[s],
                                              on.factors.from(2 * (1 + sum.all_degrees + 2 * na) + s));
        // The real part of m = 0, and then both parts of each m.
        ConstRows run = first_run;
        Rows u = partial.from(sum.first_partial + na * 2 * Orders);
        EPOCHAL_ROLLED
        for (std::ptrdiff_t left = runs;; run = run.from(ComplexForm::step / 2), u = u.from(2L * Orders * sum.height)) {
          r.apply(run, s, spacing, u);
          if (--left == 0) break;
        }
      });
      entries += 2 * entry_count;
    }
  });
}

}  // namespace epochal
