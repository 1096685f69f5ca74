// The order of work, and the numbers, of the contractions  Q_a = sum_bc G_abc R_abc f_b h_c  without axial symmetry.
//
// Only the products with d_b + d_c up to a bound are kept. For two l, their (n_b, n_c) form a triangle, which is
// smaller than the (n_a, n_c) that taking R first would leave to G. So G comes first:
//
//   angular:  P[m_a][b, c]  = sum over m_b, m_c of G f_b h_c
//   radial:   Q[m_a][n_a]  += sum over (b, c) of R P[m_a][b, c].
//
// For each l_a, P is a matrix with a column for each pair of radial modes, and the radial stage is a product of
// matrices. One column of a first and a second gas serves the rates of both. The work comes in batches of columns that
// fit in a core's cache or a team's shared memory. The sums of each stage of a batch are independent, and a team shares
// them out.
//
// All rows are given by their offsets. The modes of the second gas follow those of the first, and so do the rates.
#pragma once

#include <cstdint>
#include <vector>

#include "collision/unlike_entries.hpp"

namespace epochal {

/// The angular sums read the modes as multiplets: all m of one (n, l) lie together, in the order 0, -1, 1, -2, 2 and so
/// on.
EPOCHAL_SHARED int multiplet_row(const Modes& modes, int n, int l, int m) {
  return modes.first(l) + n * modes.runs(l) + (!modes.has_sines() ? m : m < 0 ? -2 * m - 1 : 2 * m);
}

/// G for one m_a and one m_b, both at least 0. Only the orders m_c = |m_a - m_b| and m_a + m_b couple to those: the
/// difference and the sum. If m_a or m_b is zero, the sum stands for both. An order past l_c has no weight.
struct GauntTerm {
  double difference_cosine, difference_sine, sum;
  int difference_row, sum_row;  ///< Of the cosine, in the multiplet of c
};

/// The columns of P for one radial mode c and a few consecutive n_b. There are four kinds of them: the like ones with c
/// in the first gas and in the second, and then the unlike ones.
struct AngularSum {
  int first_term;            ///< Its GauntTerms are at [m_a][m_b]
  std::uint16_t b, c;        ///< Their multiplets, within a gas
  std::uint16_t column;      ///< The first, at m_a = 0
  std::uint16_t kind_pitch;  ///< From one kind to the next. Four of these lead to the next m_a
  std::uint8_t count, lb, lc, first_m, end_m;
};

/// The rates of two radial modes from consecutive columns, for a few m_a. In an unlike sum they are one mode of both
/// gases. In a like sum they are consecutive n_a of one gas, or just one n_a.
struct RadialSum {
  int first_entry;   ///< The entries of R are at [block of columns][falling power of t][column][rate]
  int first_factor;  ///< In a like sum, of its columns' degrees
  std::uint16_t rates[2], first_column, columns;
  std::uint16_t rate_pitch, column_pitch;  ///< From one m to the next
  std::uint8_t side, degree, rate_count, m_count;
};

/// Consecutive sums of one kind.
struct SumRange {
  int first, count;
};

struct ProductBatch {
  SumRange angular, like, unlike;
};

class BatchPlan {
 public:
  /// What suits a machine.
  struct Limits {
    int angular_columns;  ///< The most n_b in an angular sum
    int radial_columns;   ///< The columns in a block of a radial sum
    int rows;             ///< The most rows of P in a batch, unless one angular sum needs more
    bool for_team;        ///< Whether the sums are to be small, and many in each stage
    int row_scale;        ///< What turns a row into an offset
  };

  BatchPlan(const Modes& modes, int products, const Limits& limits);

  /// The entries that the like sums and the unlike sums read.
  std::vector<double> like_entries(const CollisionTables& tables) const;
  std::vector<double> unlike_entries(const UnlikeEntries& entries) const;

  std::vector<ProductBatch> batches;
  std::vector<AngularSum> angular_sums;
  std::vector<RadialSum> like_sums, unlike_sums;
  std::vector<GauntTerm> terms;
  std::vector<std::uint16_t> column_degrees;  ///< d_b + d_c of the like columns, as offsets of rows
  int product_rows = 0;                       ///< The most that a batch's P takes

  /// The radial modes of a column of P, and how many products it stands for.
  struct Column {
    Sides<Mode> modes;
    int copies;
  };

  /// The part of R that the like or the unlike sums of some radial modes read.
  struct Strip {
    Mode a;
    int side, rate_count;
    std::vector<Column> columns;
  };

  std::vector<Strip> like_strips, unlike_strips;

 private:
  int block_;
};

}  // namespace epochal
