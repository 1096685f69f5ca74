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
  ConstRows factors;  ///< See RadialFactors
};

/// R of one species, n_a and n_c in each cell, for the `Length` values of n_b. It stays in registers through all m_b.
template <int Length, int Orders>
struct RadialEntries {
  static constexpr std::ptrdiff_t polynomials = std::ptrdiff_t{Orders} * Length;

  Real like[Length], unlike[Orders][Length] = {};

  /// `factors` start at the species' own.
  KOKKOS_FORCEINLINE_FUNCTION RadialEntries(const double* entries, RadialSum::Entries shape, ConstRows factors,
                                            int like_factor) {
    const auto for_each_polynomial = [&](const auto& visit) {
      unrolled<polynomials>([&](int i) { visit(unlike[i / Length][i % Length], i); });
    };
    if (shape.terms > 0) {
      const double* terms = entries + Length;
      const Real ratio = factors[RadialFactors::power(1)];
      for_each_polynomial([&](Real& value, int i) { value = uniform(terms[i]); });
      EPOCHAL_ROLLED
      for (int left = shape.terms; --left > 0;) {
        terms += polynomials;
        for_each_polynomial([&](Real& value, int i) { value = value * ratio + terms[i]; });
      }
    }
    if (shape.lowest_power > 0) {
      const Real power = factors.at_offset(shape.lowest_power);
      for_each_polynomial([&](Real& value, int) { value *= power; });
    }
    unrolled<Length>([&](int n) { like[n] = entries[n] * factors.from(4L * n).at_offset(like_factor); });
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
  constexpr int together =
      mode_workers > 1 ? 1 : 2;  // The species that a worker takes, and the parts in a turn of its loop
  const RadialOperands on = given;
  const ConstRows first_run = on.complex.from(batch.first_b + ComplexForm::real);
  const int turns = (2 * batch.lb + 1) / together;
  const std::ptrdiff_t spacing = ComplexForm::step * (batch.lb + 1L);
  const RadialSum* sums = on.sums + batch.first_radial;
  team.parallel_for(batch.radial_count * 2 / together, [&](int i) EPOCHAL_LOOP_BODY {
    // The workers of a warp take one species, since the polynomials of the light one are shorter.
    const bool second = together == 1 && i >= batch.radial_count;
    const RadialSum& sum = sums[second ? i - batch.radial_count : i];
    const std::ptrdiff_t step = sum.partial_step;
    unrolled<together>([&](int j) EPOCHAL_LOOP_BODY {
      const int s = second ? 1 : j;
      const RadialEntries<Length, Orders> r(on.entries + sum.entries[s].first, sum.entries[s], on.factors.from(s),
                                            sum.like_factor);
      // The real part of m = 0, and then both parts of each m.
      ConstRows run = first_run;
      Rows u = partial.from_offset(sum.first_partial);
      const auto next = [&](int) EPOCHAL_LOOP_BODY {
        r.apply(run, s, spacing, u);
        run = run.from(ComplexForm::step / 2);
        u = u.from_offset(step);
      };
      unrolled<together - 1>(next);
      EPOCHAL_ROLLED
      for (int left = turns; left > 0; --left) unrolled<together>(next);
    });
  });
}

}  // namespace epochal
