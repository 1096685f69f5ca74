// The order of work, and the numbers, of the contractions under axial symmetry.
//
// There an entry of R serves a single product, so its polynomial is not worth evaluating. Each power of t
// gets a sum of its own,
//
//   sum[a][k] = sum_bc G_abc R^k_abc f_b h_c,
//
// and the polynomial is taken once for each a, at the end. The unlike sums of one l_a share their products, as do the
// like sums of one parity. Each such group is a matrix of constants times a vector of products, and is cut into panels
// whose sums fit in registers. Sums that need much the same products share a panel, which lists only those.
#pragma once

#include <cstdint>

#include "collision/unlike_entries.hpp"

namespace epochal {

/// The offsets of the rows of two factors. The modes of the second gas follow those of the first.
struct Product {
  std::uint16_t b, c;
};

struct Panel {
  int first_sum, height;
  int first_product, products;
  int first_entry;  ///< Its entries are at [product][sum]
};

/// The plans of several operators, in one set of arrays.
class PanelPlan {
 public:
  /// What suits a machine.
  struct Limits {
    int height;          ///< The most sums in a panel
    bool equal_heights;  ///< Whether all panels are to have that height, if need be with sums of nothing
    int row_scale;       ///< What turns a row into an offset
  };

  /// The panels of some operators, and the first of the `places` of their sums.
  struct Operator {
    int first_panel, panels, first_place, sums;
  };

  PanelPlan(const Modes& modes, int most_degrees, const Limits& limits);

  /// Its sums are listed by row.
  Operator add_like(const ReducedTable& table);

  /// Its sums are listed by [row][side][falling k]. It leaves out the negligible entries, if any are given.
  Operator add_unlike(const UnlikeEntries& unlike, const NegligibleEntries* negligible = nullptr);

  std::vector<Panel> panels;
  std::vector<Product> products;
  std::vector<double> entries;
  std::vector<std::uint16_t> places;  ///< Where each sum is kept

 private:
  struct Coupling;
  struct Row;

  template <class Wanted>
  std::vector<Coupling> couplings(bool like, const Wanted& wanted) const;
  double mean(const Mode& a, const Coupling& pair) const;
  Operator start_operator() const;
  void add_panels(const std::vector<Coupling>& pairs, const std::vector<Row>& rows, Operator& added);
  std::vector<int> best_ends(const std::vector<Row>& rows) const;
  int height_for(std::ptrdiff_t rows) const { return limits_.equal_heights ? limits_.height : static_cast<int>(rows); }

  Modes modes_;
  int most_degrees_;  ///< The bound on d_b + d_c
  Limits limits_;
  std::vector<double> means_;  ///< G, at [l_a][l_b][l_c]
};

}  // namespace epochal
