#pragma once

#include <array>

#include "input/delimited_text.hpp"

namespace epochal {

/// Values on a grid of up to four coordinates, x, y, z and t, which need not be evenly spaced.
class DataTable {
 public:
  static constexpr int coordinates = 4;

  /// `columns` are the values and then each coordinate, with their rows in any order. Throws InputError, which names
  /// the file, if a point is given twice or not at all.
  DataTable(const Columns& columns, const std::string& file);

  /// Ascending. It is empty if the values do not depend on that coordinate.
  const std::vector<double>& nodes(int coordinate) const { return nodes_[coordinate]; }

  /// Linear along each coordinate, and constant beyond its ends.
  double at(const std::array<double, coordinates>& point) const;

 private:
  std::array<std::vector<double>, coordinates> nodes_;
  std::vector<double> values_;  ///< The last coordinate runs fastest
};

}  // namespace epochal
