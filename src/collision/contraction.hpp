// The inner loops of the collision kernel, which carry out a ContractionPlan.
#pragma once

#include "collision/plan.hpp"
#include "velocity/frame.hpp"

namespace epochal {

/// A tile holds eight sums for each n_b, and AVX-512 has 32 registers where older processors have 16.
constexpr int tile_height = cells_per_thread == 2 || cells_per_thread == 4 ? 1 : 3;

struct DevicePlan {
  explicit DevicePlan(const ContractionPlan& plan)
      : first_tile(upload("epochal::collision::first_tile", plan.first_tile)),
        tiles(upload("epochal::collision::tiles", plan.tiles)),
        spans(upload("epochal::collision::spans", plan.spans)),
        weights(upload("epochal::collision::weights", plan.weights)),
        entries(upload("epochal::collision::entries", plan.entries)) {}

  Table<int> first_tile;
  Table<Tile> tiles;
  Table<Span> spans;
  Table<double> weights, entries;
};

/// Writes one species' part of the complex form: its modes times ratio^d.
KOKKOS_INLINE_FUNCTION void to_complex(const Team& team, const Modes& modes, Species s, Rows f, Real ratio,
                                       Rows complex) {
  const Rows re = complex.from(2L * s), im = re.from(1);
  team.share(modes.degree() + 1, [&](int l) {
    const std::ptrdiff_t length = modes.run_length(l), centre = modes.row(0, l, 0), reach = modes.top_m(l) * length;
    Real factor = whole_power(ratio, l);
    for (std::ptrdiff_t row = centre; row < centre + length; ++row, factor *= ratio * ratio) {
      re[complex_rows * row] = factor * f[row];
      im[complex_rows * row] = Real{};
      for (std::ptrdiff_t away = length; away <= reach; away += length) {
        const Real cosine = factor * f[row + away], sine = factor * f[row - away];
        re[complex_rows * (row + away)] = re[complex_rows * (row - away)] = cosine;
        im[complex_rows * (row + away)] = sine;
        im[complex_rows * (row - away)] = -sine;
      }
    }
  });
}

/// What a pack's contraction reads and writes.
struct Operands {
  Rows complex;
  PerSpecies<Rows> rates;
  PerSpecies<Real> temperature_ratio;  ///< The other species' over this one's
  PerSpecies<Rows> like_scales;        ///< What multiplies a like entry, by d_a + d_b + d_c
  bool with_unlike;
  Rows mixed;  ///< This worker's, for a tile's R in each cell: [n_a][species][n_b][like, light at b, heavy at b]

  KOKKOS_INLINE_FUNCTION static int mixed_rows(const Modes& modes) { return modes.run_length(0) * 6 * tile_height; }
};

/// The rows that one l_a writes.
struct Target {
  int l, centre, length, top_m;
};

/// Finds a tile's R in each cell, once for all m_a.
template <int Height>
KOKKOS_FORCEINLINE_FUNCTION void mix_entries(const Operands& operands, const Target& target, int degrees,
                                             const double* entries) {
  constexpr int half = 2 * Height, whole = 4 * Height;
  const PerSpecies<Real> ratio = operands.temperature_ratio;
  Rows mixed = operands.mixed;
  for (int d = target.l; d < target.l + 2 * target.length; d += 2, mixed = mixed.from(3L * half)) {
    for (int i = 0; i < half; ++i)
      mixed[3L * i] = entries[i] * operands.like_scales[i < Height ? light : heavy][d + degrees + 2 * (i % Height)];
    const double* terms = entries + half;
    entries = terms + static_cast<std::ptrdiff_t>(whole) * (d + 1);
    Real sums[whole] = {};
    for (; operands.with_unlike && terms != entries; terms += whole) {
      prefetch(terms + 256);  // The entries stream past once a pack, from the second level of cache at best.
      for (int i = 0; i < whole; ++i) sums[i] = sums[i] * (i < half ? ratio.light : ratio.heavy) + terms[i];
    }
    for (int i = 0; i < whole; ++i) mixed[3 * (i / 2) + 1 + i % 2] = sums[i];
  }
}

/// The sum over a span of G z_b z_c, at [n_b][the species of b][the species of c]. Where m_a = 0 it is real.
template <int Height, bool Complex>
struct TileSum {
  Real re[Height][2][2] = {}, im[Height][2][2] = {};

  KOKKOS_FORCEINLINE_FUNCTION TileSum(const Tile& tile, const Span& span, const double* weights, Rows complex) {
    Rows b = complex.from(span.b_row), c = complex.from(span.c_row);
    for (const double* end = weights + span.count;; b = b.from(tile.b_step), c = c.from(-tile.c_step)) {
      const Real c_re[2] = {*weights * c[0], *weights * c[2]}, c_im[2] = {*weights * c[1], *weights * c[3]};
      for (std::ptrdiff_t i = 0; i < 2L * Height; ++i) {
        const Real b_re = b[2 * i], b_im = b[2 * i + 1];
        for (int s = 0; s < 2; ++s) {
          re[i / 2][i % 2][s] = re[i / 2][i % 2][s] + b_re * c_re[s] - b_im * c_im[s];
          if (Complex) im[i / 2][i % 2][s] = im[i / 2][i % 2][s] + b_re * c_im[s] + b_im * c_re[s];
        }
      }
      if (++weights == end) break;
    }
  }

  /// Contracts with R, and adds to the runs of m_a and -m_a, which lie `away` rows from the target's centre.
  KOKKOS_FORCEINLINE_FUNCTION void add_to(const Operands& operands, const Target& target, int away) const {
    Rows mixed = operands.mixed;
    for (std::ptrdiff_t row = target.centre; row < target.centre + target.length; ++row)
      for (int s = 0; s < 2; ++s, mixed = mixed.from(3L * Height)) {
        const Rows rate = operands.rates[static_cast<Species>(s)];
        Real cosine = rate[row + away], sine = rate[row - away];
        for (std::ptrdiff_t b = 0; b < Height; ++b) {
          cosine =
              cosine + mixed[3 * b] * re[b][s][s] + mixed[3 * b + 1] * re[b][0][1] + mixed[3 * b + 2] * re[b][1][0];
          sine = sine + mixed[3 * b] * im[b][s][s] + mixed[3 * b + 1] * im[b][0][1] + mixed[3 * b + 2] * im[b][1][0];
        }
        rate[row + away] = cosine;
        if (Complex) rate[row - away] = sine;
      }
  }
};

/// Works on a tile, with its height as a constant.
template <int Height = tile_height>
KOKKOS_FORCEINLINE_FUNCTION void contract_tile(const DevicePlan& plan, const Tile tile, const Target& target,
                                               const Operands& operands) {
  if constexpr (Height > 1) {
    if (tile.height < Height) return contract_tile<Height - 1>(plan, tile, target, operands);
  }
  const Span* spans = &plan.spans(tile.first_span);
  const double* weights = &plan.weights(tile.first_weight);
  mix_entries<Height>(operands, target, tile.degrees, &plan.entries(tile.first_entry));
  TileSum<Height, false>(tile, spans[0], weights, operands.complex).add_to(operands, target, 0);
  for (int m = 1; m <= target.top_m; ++m) {
    weights += spans[m - 1].count;
    TileSum<Height, true>(tile, spans[m], weights, operands.complex).add_to(operands, target, m * target.length);
  }
}

/// Adds all four operators to the rates. Each l_a is one worker's, so no two write the same row.
EPOCHAL_HOT_LOOP void contract(const Team& team, const Modes& modes, const DevicePlan& plan, const Operands& given) {
  const Operands operands = given;
  team.share(modes.degree() + 1, [&](int l) {
    const Target target = {l, modes.row(0, l, 0), modes.run_length(l), modes.top_m(l)};
    for (int i = plan.first_tile(l), end = plan.first_tile(l + 1); i < end; ++i)
      contract_tile(plan, plan.tiles(i), target, operands);
  });
}

}  // namespace epochal
