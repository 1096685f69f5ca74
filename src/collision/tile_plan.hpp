// The order of work, and the numbers, of the contractions  Q_a = sum_bc G_abc R_abc f_b h_c  in the full basis.
//
// All four operators have the same G, so one pass over l_b <= l_c serves them together. For each n_c, R is taken
// first, along the run of l_b, which is the longer and has the fewer m:
//
//   radial:   u[m_b][n_a]  = sum over n_b of R z[n_b][m_b]
//   angular:  Q[m_a][n_a] += sum over m_b of W u,    W[m_a][m_b] = sum over m_c of G z[n_c][m_c].
//
// A species' like and unlike terms merge in u. With the modes m and -m as one complex number, only
// m_c = m_b - m_a and m_b + m_a couple, so W needs no index lists, and is made in registers as it is used.
#pragma once

#include "collision/table_set.hpp"

namespace epochal {

/// Both species' modes as complex numbers: z_m is the mode m plus i times the mode -m, and z_-m is its
/// conjugate. The order is by l, then n, then m from -l to l, with four rows to each. Zeros follow, since
/// the angular sums read past the end of a run, with no weight.
struct ComplexForm {
  static constexpr int imaginary = 0, real = 2;  ///< Plus the species
  static constexpr std::ptrdiff_t step = 4;

  EPOCHAL_SHARED static int rows(const Modes& modes) {
    return static_cast<int>(step) * (modes.size() + modes.degree());
  }

  /// The first row of m = 0.
  EPOCHAL_SHARED static int centre(const Modes& modes, int n, int l) {
    return static_cast<int>(step) * (modes.first(l) + n * modes.runs(l) + l);
  }
};

/// One l_b, one mode (n_c, l_c), and a few consecutive n_a.
struct Tile {
  int first_weight, first_entry;
  int first_n, height;        ///< The n_a
  int lb, lc;                 ///< If l_b < l_c, the tile stands for both orders of the two
  int b_length;               ///< The number of n_b
  int b_centre, c_centre;     ///< In the ComplexForm
  int a_degree, all_degrees;  ///< d_a, and d_a + d_b + d_c, at the first n_a and n_b
};

struct TilePlan {
  TilePlan(const Modes& modes, const TableSet& tables, int tile_height);

  std::vector<int> first_tile;  ///< For each l_a, and one past the last
  std::vector<Tile> tiles;

  /// G, for each three l, at [m_a][m_b][m_c is the difference, the sum], with no m negative. If m_a or m_b is zero,
  /// the two are one term. Terms with m_c > l_c stay in, as zeros: loops of one length are faster than shorter ones.
  std::vector<double> weights;

  /// R, for each tile and n_a: the like entries at [species][n_b], and then the unlike ones at
  /// [falling k][species][order][n_b]. In the first order c is of that species, and in the second b is.
  std::vector<double> entries;

  /// The most rows that a tile's u takes, at [m_b][imaginary, real][n_a][species][order].
  int partial_rows = 0;
};

}  // namespace epochal
