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

#include "collision/table_set.hpp"

namespace epochal {

/// The rows of the two factors. The operands are the light and the heavy modes, and then both times speed_fraction^d.
struct Product {
  std::uint16_t b, c;
};

struct Panel {
  int first_sum, height;
  int first_product, products;
  int first_entry;  ///< Its entries are at [product][sum]
};

struct PanelPlan {
  /// What suits a machine.
  struct Limits {
    int height;     ///< The most sums in a panel
    bool alike;     ///< Whether all panels are to have that height, if need be with sums of nothing
    int row_scale;  ///< What turns a row into an offset
  };

  PanelPlan(const Modes& modes, const TableSet& tables, const Limits& limits);

  /// Those of the like operators come first. Then the longest do, so that the workers of a warp end together.
  std::vector<Panel> panels;
  int like_panels = 0;

  std::vector<Product> products;
  std::vector<double> entries;

  /// Where each sum is kept. The like ones are listed by [species][row], and then the unlike ones by
  /// [row][species][falling k].
  std::vector<std::uint16_t> places;
  std::vector<int> first_unlike;  ///< For each row
  int kept_sums = 0;
};

}  // namespace epochal
