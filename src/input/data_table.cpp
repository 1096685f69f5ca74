#include "input/data_table.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/errors.hpp"
#include "core/text.hpp"

namespace epochal {
namespace {

using Point = std::array<double, DataTable::coordinates>;

}  // namespace

DataTable::DataTable(const Columns& columns, const std::string& file) {
  const std::size_t rows = columns.lines.size();
  std::vector<Point> points(rows, Point());
  for (int c = 0; c < coordinates; ++c) {
    std::vector<double>& nodes = nodes_[c] = columns.values[1 + c];
    for (std::size_t row = 0; row < nodes.size(); ++row) points[row][c] = nodes[row];
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  }
  std::vector<std::size_t> order(rows);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return std::tie(points[a], a) < std::tie(points[b], b); });

  const auto place = [&](const Point& point) {
    std::vector<std::string> parts;
    for (int c = 0; c < coordinates; ++c)
      if (!nodes_[c].empty()) parts.push_back(std::string(1, "xyzt"[c]) + " = " + brief(point[c], 15));
    return joined(parts, ", ");
  };
  const auto line = [&](std::size_t rank) { return std::to_string(columns.lines[order[std::min(rank, rows - 1)]]); };
  for (std::size_t rank = 1; rank < rows; ++rank)
    if (points[order[rank]] == points[order[rank - 1]])
      throw InputError(file + ":" + line(rank) + ": " + place(points[order[rank]]) + " is given twice, first on line " +
                       line(rank - 1));

  // The sorted rows must walk through the whole grid.
  for (std::size_t rank = 0;; ++rank) {
    Point expected = {};
    std::size_t rest = rank;
    for (int c = coordinates - 1; c >= 0; --c) {
      if (nodes_[c].empty()) continue;
      expected[c] = nodes_[c][rest % nodes_[c].size()];
      rest /= nodes_[c].size();
    }
    if (rest > 0) return;
    if (rank == rows || points[order[rank]] != expected)
      throw InputError(file + ":" + line(rank) + ": there is a gap beside this row: no row has " + place(expected) +
                       ", and the coordinates must fill a grid");
    values_.push_back(columns.values[0][order[rank]]);
  }
}

double DataTable::at(const Point& point) const {
  std::array<std::size_t, coordinates> below = {};
  Point weight = {};  // Of the node above
  for (int c = 0; c < coordinates; ++c) {
    const std::vector<double>& nodes = nodes_[c];
    if (nodes.size() < 2) continue;
    const auto above = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, point[c]);
    below[c] = above - 1 - nodes.begin();
    weight[c] = std::clamp((point[c] - above[-1]) / (*above - above[-1]), 0.0, 1.0);
  }
  double sum = 0;
  for (int corner = 0; corner < 1 << coordinates; ++corner) {
    double share = 1;
    std::size_t index = 0;
    for (int c = 0; c < coordinates; ++c) {
      const int upper = (corner >> c) & 1;
      share *= upper != 0 ? weight[c] : 1 - weight[c];
      index = index * std::max<std::size_t>(nodes_[c].size(), 1) + below[c] + upper;
    }
    if (share > 0) sum += share * values_[index];
  }
  return sum;
}

}  // namespace epochal
