// The order of work, and the numbers, of the contractions  Q_a = sum_bc G_abc R_abc f_b h_c.
//
// The harmonics m and -m of a run are taken as one complex number z_m, with z_-m its conjugate. For
// three given l the sum over (m_b, m_c) is then a convolution, with m_b + m_c = m_a, which needs no
// index lists. All four operators have the same G, so one pass over l_b <= l_c forms the products
// light-light, light-heavy, heavy-light and heavy-heavy together, from the same loads. They fill a
// tile that is small enough to stay in registers, and the tile is then contracted with R.
#pragma once

#include <cstdint>

#include "collision/tables.hpp"

namespace epochal {

/// The complex form of both species has four rows a mode: each species' real and imaginary part.
constexpr int complex_rows = 4;

/// A few consecutive n_b, and one n_c.
struct Tile {
  std::int32_t first_span, first_weight, first_entry;
  std::int16_t b_step, c_step;  ///< From one m to the next, in rows of the complex form
  std::int16_t height;          ///< The number of n_b
  std::int16_t degrees;         ///< d_b + d_c at the first
};

/// The terms of one m_a in a tile: the rows of the first, and their number.
struct Span {
  std::int16_t b_row, c_row, count;
};

struct ContractionPlan {
  /// `unlike_factor` multiplies the unlike tables.
  ContractionPlan(const Modes& modes, const CollisionTables& tables, double unlike_factor, int tile_height);

  std::vector<int> first_tile;  ///< For each l_a, and one past the last
  std::vector<Tile> tiles;
  std::vector<Span> spans;
  std::vector<double> weights;  ///< G, span after span

  /// R, for each tile and n_a: the like entries at [species][n_b], and then the unlike ones at
  /// [falling k][species][n_b][the species of b].
  std::vector<double> entries;
};

}  // namespace epochal
