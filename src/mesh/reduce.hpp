#pragma once

#include <array>

#include "mesh/mesh.hpp"

namespace epochal {

/// Each row of a Field, reduced over the cells of all ranks.
struct Reduced {
  static constexpr int max_rows = 20;

  std::array<double, max_rows> largest = {};  ///< In size; infinite if any value is not finite
  std::array<double, max_rows> sum = {};      ///< Not a number if any value is not finite
};

/// The sums do not depend on the order of summation, so they are the same, bit for bit, on any
/// number of threads and ranks: they are taken in fixed point, relative to each row's largest value.
Reduced reduce(const Mesh& mesh, const ConstField& values);

/// The first cell of the grid whose value in a row is not less than `size` in size, or is not a number.
Index first_cell_reaching(const Mesh& mesh, const ConstField& values, int row, double size);

}  // namespace epochal
