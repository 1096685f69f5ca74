// The order of work, and the numbers, of the contractions  Q_a = sum_bc G_abc R_abc f_b h_c  in the full basis.
//
// All four operators have the same G, so one pass over l_b <= l_c serves them together. R is taken first, along the
// run of l_b, which is the longer and has the fewer m:
//
//   radial:   u[n_c][m_b][n_a] = sum over n_b of R z[n_b][m_b]
//   angular:  Q[m_a][n_a]     += sum over n_c, m_b of W u,    W[m_a][m_b] = sum over m_c of G z[n_c][m_c].
//
// A species' like and unlike terms merge in u. With the modes m and -m as one complex number, only
// m_c = m_b - m_a and m_b + m_a couple, so W is made in registers as it is used.
//
// The work comes in batches of one l_b and one l_c, whose u fits in a core's cache or a team's shared memory. The sums
// of each stage of a batch are independent, and a team shares them out.
#pragma once

#include <cstdint>
#include <vector>

#include "collision/table_set.hpp"

namespace epochal {

/// Both species' modes as complex numbers: z_m is the mode m plus i times the mode -m, and z_-m is its conjugate.
/// The order is by l, then n, then m from 0 to l, with four rows to each.
struct ComplexForm {
  static constexpr int imaginary = 0, real = 2;  ///< Plus the species
  static constexpr int step = 4;

  /// The first row of an l, or for one past the degree, the number of rows.
  EPOCHAL_SHARED static int first(const Modes& modes, int l) {
    int rows = 0;
    for (int k = 0; k < l; ++k) rows += modes.run_length(k) * step * (k + 1);
    return rows;
  }
};

/// The u of one n_c and a few consecutive n_a, for every m_b.
struct RadialSum {
  int first_entry, first_partial;
  std::uint8_t height, a_degree, all_degrees;  ///< The last is d_a + d_b + d_c. Both are at the first n_a and n_b
  std::uint8_t major_terms;                    ///< The higher powers in the light polynomials are negligible
};

/// The rates of those n_a, from some n_c, for some twins m_a and -m_a.
struct AngularSum {
  int first_term, first_partial;
  std::uint16_t first_c, centre;  ///< A row of the ComplexForm, and that of the first n_a at m_a = 0
  std::uint8_t height, a_length, c_count, first_m, end_m;
};

/// G for one m_a and m_b: the weights of z at |m_b - m_a| and at m_b + m_a. Those past l_c are zero.
/// If m_a or m_b is zero, the far one stands for both.
struct AngularTerm {
  double near_real, near_imaginary, far;
  int near_offset, far_offset;
};

struct TileBatch {
  int lb, lc;
  int orders;   ///< Two if it stands for both orders of l_b and l_c in the unlike operators
  int first_b;  ///< In the ComplexForm
  int first_radial, radial_count, first_angular, angular_count;
};

struct TilePlan {
  /// What suits a machine.
  struct Limits {
    int height, twins;  ///< The most n_a and m_a in a sum
    int partial_rows;   ///< The most rows of u in a batch, unless one n_c needs more
    int row_scale;      ///< What turns a row into an offset
  };

  TilePlan(const Modes& modes, const TableSet& tables, const Limits& limits);

  std::vector<TileBatch> batches;
  std::vector<RadialSum> radial_sums;
  std::vector<AngularSum> angular_sums;
  std::vector<AngularTerm> terms;  ///< For each three l, at [m_a][m_b]

  /// R, for each RadialSum, n_a and species: the like entries at [n_b], and then the unlike ones at [falling
  /// k][order][n_b]. In the first order c is of the sum's species, and in the second b is.
  std::vector<double> entries;

  /// The most rows that a batch's u takes, at [tile][n_c][m_b][imaginary, real][n_a][species][order].
  int partial_rows = 0;
};

}  // namespace epochal
