#pragma once

#include <cmath>

#include "collision/table_set.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {

/// The unlike entries of a TableSet as the plans take them, and which of them are negligible.
class UnlikeEntries {
 public:
  UnlikeEntries(const Modes& modes, const TableSet& tables) : radial_(modes.degree(), true), tables_(tables) {
    for (int power = least_power; power <= -least_power; ++power)
      warmth_.push_back(std::pow(TableSet::warm_ratio, power / 2.0));
    const std::vector<Mode> list = radial_.list();
    // Past degree 8 so many terms add up that each must be smaller.
    const double fraction = tables.negligible * lesser(square(1.0 * Modes(8, true).size() / radial_.size()), 1.0);
    for (const Species s : both_species)
      for (const Mode& a : list) least_[s].push_back(fraction > 0 ? fraction * largest_size(s, a, list) : 0);
  }

  /// What multiplies t^k, a mode of the species' own and one of the other species, in the rate of the mode a.
  double operator()(Species s, const Mode& a, const Mode& own, const Mode& other, int k) const {
    return tables_.unlike_factor * (*tables_.unlike[s])(a, own, other)[k];
  }

  /// Those of two Maxwellians never are, so equilibrium stays exact. Nor are the high powers of a heavy particle's
  /// recoil, which outgrow the rest as its gas cools.
  bool is_minor(Species s, const Mode& a, const Mode& own, const Mode& other, int k) const {
    if (s == heavy && 2 * k > a.degree() + own.degree()) return (*this)(s, a, own, other, k) == 0;
    return own.degree() + other.degree() > 0 && size(s, a, own, other, k) <= least_[s][radial_.row(a.n, a.l, 0)];
  }

 private:
  static constexpr int least_power = -3 * max_degree;

  /// In the warmest heavy gas that may leave it out.
  double size(Species s, const Mode& a, const Mode& own, const Mode& other, int k) const {
    const int power = s == light ? other.degree() + 2 * k : own.degree() - 2 * k;
    return std::abs((*this)(s, a, own, other, k)) * warmth_[power - least_power];
  }

  /// Among the terms by which the mode relaxes or is pushed.
  double largest_size(Species s, const Mode& a, const std::vector<Mode>& list) const {
    double largest = 0;
    for (const Mode& own : list)
      for (const Mode& other : list)
        for (int k = 0; own.degree() <= a.degree() && other.degree() < 2 && couples(a.l, own.l, other.l) &&
                        k < unlike_terms(a.degree());
             ++k)
          largest = greater(largest, size(s, a, own, other, k));
    return largest;
  }

  Modes radial_;
  const TableSet& tables_;
  std::vector<double> warmth_;  ///< The powers of the root of TableSet::warm_ratio
  PerSpecies<std::vector<double>> least_;
};

}  // namespace epochal
