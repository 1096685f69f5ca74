#include "velocity/monomials.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace epochal {
namespace {

using Powers = std::array<int, 3>;

struct Monomial {
  int row;
  std::vector<double> modes;
  double square_norm;  ///< a! b! c!, in the product that makes the modes orthonormal
};

/// The monomials and the modes of one degree and parity.
struct ConversionBlock {
  std::vector<int> monomials, modes;
};

std::map<Powers, Monomial> all_monomials(const Modes& modes, const Monomials::Raise& raise) {
  std::map<Powers, Monomial> monomials = {{{}, {0, std::vector<double>(modes.size()), 1}}};
  monomials[{}].modes[Modes::mass] = 1;
  for (int c = 0; c <= modes.degree(); ++c)
    for (int b = 0; b + c <= modes.degree(); ++b)
      for (int a = b + c == 0 ? 1 : 0; a + b + c <= modes.degree(); ++a) {
        const int axis = a > 0 ? 0 : b > 0 ? 1 : 2, row = static_cast<int>(monomials.size());
        Powers lower = {a, b, c};
        const int power = lower[axis]--;
        monomials[{a, b, c}] = {row, raise(axis, monomials[lower].modes), power * monomials[lower].square_norm};
      }
  return monomials;
}

class ConversionPlanner {
 public:
  explicit ConversionPlanner(int panel_height) : panel_height_(panel_height) {}

  /// `weight` takes a row and a column.
  void add_block(int degree, const std::vector<int>& rows, const std::vector<int>& columns,
                 const std::function<double(int, int)>& weight) {
    const int count = static_cast<int>(rows.size()), pieces = (count + panel_height_ - 1) / panel_height_;
    for (int piece = 0; piece < pieces; ++piece) {
      const auto first = rows.begin() + piece * count / pieces, end = rows.begin() + (piece + 1) * count / pieces;
      panels.push_back({static_cast<int>(weights.size()), static_cast<int>(offsets.size()),
                        static_cast<std::uint8_t>(end - first), 0, static_cast<std::uint8_t>(degree)});
      std::transform(first, end, std::back_inserter(offsets), row_offset);
      for (const int column : columns) {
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

std::vector<MonomialLine> all_lines(int degree) {
  std::vector<MonomialLine> lines;
  for (int length = degree + 1, first = 0; length > 0; --length)
    for (int next = 0; next <= degree + 1 - length; ++next, first += length)
      lines.push_back(
          {static_cast<std::uint16_t>(first), static_cast<std::uint8_t>(length), static_cast<std::uint8_t>(next)});
  return lines;
}

std::vector<std::uint16_t> line_offsets(int degree, const std::map<Powers, Monomial>& monomials) {
  std::vector<std::uint16_t> offsets;
  for (int axis = 0; axis < 3; ++axis)
    for (const MonomialLine& line : all_lines(degree)) {
      Powers powers = {};
      powers[(axis + 1) % 3] = line.next_power;
      powers[(axis + 2) % 3] = degree + 1 - line.length - line.next_power;
      for (; powers[axis] < line.length; ++powers[axis]) offsets.push_back(row_offset(monomials.at(powers).row));
    }
  return offsets;
}

}  // namespace

Monomials::Monomials(const Modes& modes, const Raise& raise) : side_(modes.degree() + 1L), size_(modes.size()) {
  const std::map<Powers, Monomial> monomials = all_monomials(modes, raise);
  const std::vector<Mode> list = modes.list();
  std::vector<const Monomial*> by_row(size_);
  std::map<Powers, ConversionBlock> blocks;  // By the degree, and the parities along y and z
  for (const auto& [powers, monomial] : monomials) {
    by_row[monomial.row] = &monomial;
    blocks[{powers[0] + powers[1] + powers[2], powers[1] % 2, powers[2] % 2}].monomials.push_back(monomial.row);
  }
  for (int row = 0; row < size_; ++row) {
    const auto is_odd = [&](int axis) { return reflection_sign(list[row], axis) < 0 ? 1 : 0; };
    blocks[{list[row].degree(), is_odd(1), is_odd(2)}].modes.push_back(row);
  }

  ConversionPlanner planner(tuning::conversion_height);
  for (const auto& [key, block] : blocks)
    planner.add_block(key[0], block.monomials, block.modes,
                      [&](int row, int mode) { return by_row[row]->modes[mode] / by_row[row]->square_norm; });
  first_back_ = static_cast<int>(planner.panels.size());
  for (const auto& [key, block] : blocks)
    planner.add_block(key[0], block.modes, block.monomials,
                      [&](int mode, int row) { return by_row[row]->modes[mode]; });
  // The workers of a warp then go the same way.
  const auto is_taller = [](const ConversionPanel& a, const ConversionPanel& b) { return a.height > b.height; };
  std::stable_sort(planner.panels.begin(), planner.panels.begin() + first_back_, is_taller);
  std::stable_sort(planner.panels.begin() + first_back_, planner.panels.end(), is_taller);

  panels_ = upload("epochal::monomials::panels", planner.panels);
  weights_ = upload("epochal::monomials::weights", planner.weights);
  offsets_ = upload("epochal::monomials::offsets", planner.offsets);
  lines_ = upload("epochal::monomials::lines", all_lines(modes.degree()));
  line_offsets_ = upload("epochal::monomials::line_offsets", line_offsets(modes.degree(), monomials));
}

}  // namespace epochal
