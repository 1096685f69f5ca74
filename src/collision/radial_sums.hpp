// The second stage of a ProductBatch: the rates, from R and the columns of P.
#pragma once

#include "collision/batch_plan.hpp"
#include "core/team.hpp"
#include "core/unrolled.hpp"

namespace epochal {

/// Adds a block of R times its columns to the rates of so many consecutive m.
template <int Orders, int Width, int Rates>
KOKKOS_FORCEINLINE_FUNCTION void add_rows(const Real (&block)[Width][Rates], const std::ptrdiff_t (&pitches)[3],
                                          ConstRows& columns, Rows& rates) {
  const auto [column_pitch, rate_pitch, second] = pitches;
  const auto rate = [&, rate_pitch = rate_pitch, second = second](int i) -> Real& {
    return rates.at_offset(i / Rates * rate_pitch + i % Rates * second);
  };
  Real sums[Orders * Rates];
  unrolled<Orders * Rates>([&](int i) { sums[i] = rate(i); });
  unrolled<Width * Orders>([&, column_pitch = column_pitch](int i) EPOCHAL_LOOP_BODY {
    const int column = i / Orders, m = i % Orders;
    const Real& stored = columns.from_offset(m * column_pitch)[column];
    const Real product = Rates > 1 ? loaded_once(stored) : stored;
    unrolled<Rates>([&](int j) { sums[m * Rates + j] += block[column][j] * product; });
  });
  unrolled<Orders * Rates>([&](int i) { rate(i) = sums[i]; });
  columns = columns.from_offset(Orders * column_pitch);
  rates = rates.from_offset(Orders * rate_pitch);
}

/// The block stays in registers through all m. Taking a few m at once gives a core enough independent sums.
template <int Width, int Rates>
KOKKOS_FORCEINLINE_FUNCTION void add_block(const RadialSum& sum, const Real (&block)[Width][Rates], ConstRows columns,
                                           Rows rates) {
  constexpr int together = tuning::radial_orders * 2 / Rates;
  const std::ptrdiff_t pitches[3] = {sum.column_pitch, sum.rate_pitch, sum.rates[1] - sum.rates[0]};
  rates = rates.from_offset(sum.rates[0]);
  int left = sum.m_count;
  EPOCHAL_ROLLED
  for (; left >= together; left -= together) add_rows<together>(block, pitches, columns, rates);
  EPOCHAL_ROLLED
  for (; left > 0; --left) add_rows<1>(block, pitches, columns, rates);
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
