#include "velocity/monomials.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace epochal {
namespace {

using Powers = std::array<int, 3>;

/// Monomials in the modes of full velocity space.
std::map<Powers, std::vector<double>> expansions(int degree, const Monomials::Raise& raise) {
  std::map<Powers, std::vector<double>> monomials = {{{}, std::vector<double>(Modes(degree, Symmetry::none).size())}};
  monomials[{}][Modes::mass] = 1;
  for (int c = 0; c <= degree; ++c)
    for (int b = 0; b + c <= degree; ++b)
      for (int a = b + c == 0 ? 1 : 0; a + b + c <= degree; ++a) {
        const int axis = a > 0 ? 0 : b > 0 ? 1 : 2;
        Powers lower = {a, b, c};
        --lower[axis];
        monomials[{a, b, c}] = raise(axis, monomials[lower]);
      }
  return monomials;
}

/// a! b! c!, in the product that makes the modes orthonormal.
double square_norm(const Powers& powers) {
  double product = 1;
  for (const int power : powers)
    for (int k = 2; k <= power; ++k) product *= k;
  return product;
}

/// The rows of each degree and parity along y and z.
std::map<Powers, std::vector<int>> conversion_blocks(const std::vector<Mode>& list) {
  std::map<Powers, std::vector<int>> blocks;
  for (std::size_t row = 0; row < list.size(); ++row) {
    const auto is_odd = [&](int axis) { return reflection_sign(list[row], axis) < 0 ? 1 : 0; };
    blocks[{list[row].degree(), is_odd(1), is_odd(2)}].push_back(static_cast<int>(row));
  }
  return blocks;
}

/// The monomial in each row.
std::vector<Powers> powers_by_row(const std::map<Powers, std::vector<int>>& blocks, int size) {
  std::vector<Powers> powers(size);
  for (const auto& [key, rows] : blocks) {
    auto row = rows.begin();
    for (int c = key[2]; c <= key[0]; c += 2)
      for (int b = key[1]; b + c <= key[0]; b += 2) powers[*row++] = {key[0] - b - c, b, c};
  }
  return powers;
}

class ConversionPlanner {
 public:
  explicit ConversionPlanner(int panel_height) : panel_height_(panel_height) {}

  /// `weight` takes a row and a column.
  void add_block(const std::vector<int>& rows, const std::function<double(int, int)>& weight) {
    const int count = static_cast<int>(rows.size()), pieces = (count + panel_height_ - 1) / panel_height_;
    for (int piece = 0; piece < pieces; ++piece) {
      const auto first = rows.begin() + piece * count / pieces, end = rows.begin() + (piece + 1) * count / pieces;
      panels.push_back({static_cast<int>(weights.size()), static_cast<int>(offsets.size()),
                        static_cast<std::uint8_t>(end - first), 0});
      std::transform(first, end, std::back_inserter(offsets), row_offset);
      for (const int column : rows) {
        if (std::all_of(first, end, [&](int row) { return weight(row, column) == 0; })) continue;
        ++panels.back().columns;
        offsets.push_back(row_offset(column));
        std::transform(first, end, std::back_inserter(weights), [&](int row) { return weight(row, column); });
      }
    }
  }

  std::vector<ConversionPanel> panels;
  std::vector<double> weights;
  std::vector<std::uint16_t> offsets;

 private:
  int panel_height_;
};

/// Appends the lines along an axis, in steps of 1 or 2.
void add_lines(int degree, const std::map<Powers, int>& rows, int axis, int step, std::vector<MonomialLine>& lines,
               std::vector<std::uint16_t>& offsets) {
  for (int first_degree = 0; first_degree <= degree; ++first_degree) {
    std::vector<Powers> starts;
    for (const auto& [powers, row] : rows)
      if (powers[axis] < step && powers[0] + powers[1] + powers[2] == first_degree) starts.push_back(powers);
    const int length = (degree - first_degree) / step + 1;
    auto similar = static_cast<std::uint8_t>(starts.size());
    for (Powers powers : starts) {
      lines.push_back({static_cast<std::uint16_t>(offsets.size()), static_cast<std::uint8_t>(length),
                       static_cast<std::uint8_t>(first_degree), static_cast<std::uint8_t>(powers[(axis + 1) % 3]),
                       similar--});
      for (int k = 0; k < length; ++k, powers[axis] += step) offsets.push_back(row_offset(rows.at(powers)));
    }
  }
}

}  // namespace

std::vector<double> square_norms_of_monomials(const Modes& modes) {
  std::vector<double> norms;
  for (const Powers& powers : powers_by_row(conversion_blocks(modes.list()), modes.size()))
    norms.push_back(square_norm(powers));
  return norms;
}

Monomials::Monomials(const Modes& modes, const Raise& raise)
    : side_(modes.degree() + 1L), components_(modes.components()) {
  const Modes full(modes.degree(), Symmetry::none);
  const std::vector<Mode> list = modes.list();
  const std::map<Powers, std::vector<double>> monomials = expansions(modes.degree(), raise);
  const std::map<Powers, std::vector<int>> blocks = conversion_blocks(list);
  const std::vector<Powers> powers = powers_by_row(blocks, modes.size());
  const auto overlap = [&](int mode, int monomial) {
    return monomials.at(powers[monomial])[full.row(list[mode].n, list[mode].l, list[mode].m)];
  };

  ConversionPlanner planner(tuning::conversion_height);
  for (const auto& [key, rows] : blocks)
    planner.add_block(rows,
                      [&](int monomial, int mode) { return overlap(mode, monomial) / square_norm(powers[monomial]); });
  first_back_ = static_cast<int>(planner.panels.size());
  for (const auto& [key, rows] : blocks) planner.add_block(rows, overlap);
  // The workers of a warp then go the same way.
  const auto is_taller = [](const ConversionPanel& a, const ConversionPanel& b) { return a.height > b.height; };
  std::stable_sort(planner.panels.begin(), planner.panels.begin() + first_back_, is_taller);
  std::stable_sort(planner.panels.begin() + first_back_, planner.panels.end(), is_taller);

  panels_ = upload("epochal::monomials::panels", planner.panels);
  weights_ = upload("epochal::monomials::weights", planner.weights);
  offsets_ = upload("epochal::monomials::offsets", planner.offsets);

  std::map<Powers, int> rows;
  for (int row = 0; row < modes.size(); ++row) rows[powers[row]] = row;
  std::vector<MonomialLine> lines;
  std::vector<std::uint16_t> offsets;
  for (int set = 0; set < 6; ++set) {
    const int axis = set / 2, step = set % 2 + 1;
    if (step == 2 || axis < components_) add_lines(modes.degree(), rows, axis, step, lines, offsets);
    first_line_[set + 1] = static_cast<int>(lines.size());
  }
  lines_ = upload("epochal::monomials::lines", lines);
  line_offsets_ = upload("epochal::monomials::line_offsets", offsets);
}

}  // namespace epochal
