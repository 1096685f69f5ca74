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

/// The rows of a cell's factors of R, each followed by the heavy species'.
struct RadialFactors {
  /// t^k, for k below the degree.
  EPOCHAL_SHARED static constexpr int power(int k) { return 2 * k; }
  /// What multiplies a like entry, for d = d_a + d_b + d_c.
  EPOCHAL_SHARED static int like(const Modes& modes, int d) { return power(modes.degree()) + 2 * d; }
  EPOCHAL_SHARED static int rows(const Modes& modes) { return like(modes, 3 * modes.degree() + 1); }
};

/// The u of one n_a and one n_c, for every m_b. Rows are given by their offsets.
struct RadialSum {
  /// One species' part of R. Its polynomials lack the powers at either end that are negligible.
  struct Entries {
    int first;
    std::uint16_t terms, lowest_power;  ///< The second is a row of RadialFactors
  };

  Entries entries[2];
  std::uint16_t first_partial, partial_step;
  std::uint16_t like_factor;  ///< For the first n_b
};

/// The rates of a few consecutive n_a, from some n_c, for the twins m_a and -m_a. Rows are given by their offsets.
struct AngularSum {
  int first_term;
  std::uint16_t first_partial, first_c;  ///< The second is in the ComplexForm
  std::uint16_t cosine, sine;            ///< The first rates
  std::uint16_t skipped;                 ///< The u of each n_c before its first twins
  std::uint8_t height, c_count;
  /// Its terms that have a weight: that of m_b = 0, then those with a far one, and then those with only a near one.
  bool level;
  std::uint8_t twins, near_twins;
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
    int height;        ///< The most n_a in a sum
    bool alike;        ///< Whether the sums of a batch are to have the same terms, if need be with no weight
    int partial_rows;  ///< The most rows of u in a batch, unless one n_c needs more
    int row_scale;     ///< What turns a row into an offset
  };

  TilePlan(const Modes& modes, const TableSet& tables, const Limits& limits);

  std::vector<TileBatch> batches;
  std::vector<RadialSum> radial_sums;
  std::vector<AngularSum> angular_sums;
  std::vector<AngularTerm> terms;  ///< For each three l, at [m_a][m_b]

  /// R, for each RadialSum and species: the like entries at [n_b], and then the unlike ones at [falling
  /// k][order][n_b]. In the first order c is of the sum's species, and in the second b is.
  std::vector<double> entries;

  /// The most rows that a batch's u takes, at [tile][n_c][m_b][imaginary, real][n_a][species][order].
  int partial_rows = 0;
};

}  // namespace epochal
