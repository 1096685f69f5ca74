// The second stage of a ProductBatch: the rates, from R and the columns of P.
#pragma once

#include "collision/batch_plan.hpp"
#include "core/team.hpp"
#include "core/unrolled.hpp"

namespace epochal {

/// Adds a block of R, which stays in registers, times its columns to the rates of each m.
template <int Width, int Rates>
KOKKOS_FORCEINLINE_FUNCTION void add_block(const RadialSum& sum, const Real (&block)[Width][Rates], ConstRows columns,
                                           Rows rates) {
  const std::ptrdiff_t column_pitch = sum.column_pitch, rate_pitch = sum.rate_pitch,
                       second = sum.rates[1] - sum.rates[0];
  rates = rates.from_offset(sum.rates[0]);
  EPOCHAL_ROLLED
  for (int left = sum.m_count; left > 0; --left) {
    Real sums[Rates];
    unrolled<Rates>([&](int rate) { sums[rate] = rates.at_offset(rate * second); });
    unrolled<Width>([&](int i) EPOCHAL_LOOP_BODY {
      const Real product = Rates > 1 ? loaded_once(columns[i]) : columns[i];
      unrolled<Rates>([&](int rate) { sums[rate] += block[i][rate] * product; });
    });
    unrolled<Rates>([&](int rate) { rates.at_offset(rate * second) = sums[rate]; });
    columns = columns.from_offset(column_pitch);
    rates = rates.from_offset(rate_pitch);
  }
}

/// Calls body(width, first) for the blocks of a sum's columns, each with its width as a constant.
template <class Body>
KOKKOS_FORCEINLINE_FUNCTION void for_each_block(const RadialSum& sum, const Body& body) {
  constexpr int most = tuning::radial_columns;
  const int columns = sum.columns;
  int first = 0;
  EPOCHAL_ROLLED
  for (; first + most <= columns; first += most) body(std::integral_constant<int, most>(), first);
  if (first < columns)
    with_constant<most - 1>(columns - first, [&](auto width) EPOCHAL_LOOP_BODY { body(width, first); });
}

/// The entries are polynomials in each side's ratio of temperatures.
EPOCHAL_HOT_LOOP void unlike_sum(const RadialSum& sum, const double* entries, ConstRows ratios, ConstRows products,
                                 Rows rates) {
  const int powers = unlike_terms(sum.degree);
  entries += sum.first_entry;
  for_each_block(sum, [&](auto known, int first) EPOCHAL_LOOP_BODY {
    constexpr int width = decltype(known)::value;
    const Real ratio[2] = {ratios[0], ratios[1]};
    Real block[width][2];
    unrolled<2 * width>([&](int i) { block[i / 2][i % 2] = uniform(entries[i]); });
    entries += 2L * width;
    EPOCHAL_ROLLED
    for (int left = powers - 1; left > 0; --left, entries += 2L * width)
      unrolled<2 * width>([&](int i) { block[i / 2][i % 2] = block[i / 2][i % 2] * ratio[i % 2] + entries[i]; });
    add_block(sum, block, products.from_offset(sum.first_column).from(first), rates);
  });
}

/// The entries are constants, times the row d_a + d_b + d_c of `factors`.
template <int Rates>
EPOCHAL_HOT_LOOP void like_sum(const RadialSum& sum, const double* entries, const std::uint16_t* degrees,
                               ConstRows factors, ConstRows products, Rows rates) {
  entries += sum.first_entry;
  degrees += sum.first_factor;
  factors = factors.from(sum.degree);
  for_each_block(sum, [&](auto known, std::ptrdiff_t first) EPOCHAL_LOOP_BODY {
    constexpr int width = decltype(known)::value;
    Real block[width][Rates];
    unrolled<Rates * width>([&](int i) {
      const int column = i / Rates, rate = i % Rates;
      block[column][rate] = entries[Rates * first + i] * factors.from(2L * rate).at_offset(degrees[first + column]);
    });
    add_block(sum, block, products.from_offset(sum.first_column).from(first), rates);
  });
}

}  // namespace epochal
