#include "collision/unlike_entries.hpp"

#include <cmath>

#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

Sides<const ReducedTable*> tables_between(const CollisionTables& tables, Gases gases) {
  if (gases == two_species) return {&tables.unlike.light, &tables.unlike.heavy};
  const ReducedTable* table = tables.like_parts[static_cast<Species>(gases)].get();
  return {table, table};
}

}  // namespace

UnlikeEntries::UnlikeEntries(const CollisionTables& tables, Gases gases, double factor)
    : tables_(tables_between(tables, gases)), factor_(factor) {}

NegligibleEntries::NegligibleEntries(const UnlikeEntries& entries, int degree, double epsilon) : radial_(degree, true) {
  for (int power = least_power; power <= -least_power; ++power) powers_.push_back(std::pow(hottest_ratio, power / 2.0));
  // Past degree 8 so many terms add up that each must be smaller.
  const double fraction =
      lesser(1e-10, 2e-7 * square(epsilon)) * lesser(square(1.0 * Modes(8, true).size() / radial_.size()), 1.0);
  const std::vector<Mode> list = radial_.list();
  for (const int side : {0, 1})
    for (const Mode& a : list) thresholds_[side].push_back(fraction * largest_size(entries, side, a, list));
}

/// Among the terms by which the mode relaxes or is pushed.
double NegligibleEntries::largest_size(const UnlikeEntries& entries, int side, const Mode& a,
                                       const std::vector<Mode>& list) const {
  double largest = 0;
  for (const Mode& own : list)
    for (const Mode& other : {Mode{0, 0, 0}, Mode{0, 1, 0}}) {
      if (own.degree() > a.degree() || !couples(a.l, own.l, other.l)) continue;
      const Sides<Mode> modes = side == light ? Sides<Mode>{own, other} : Sides<Mode>{other, own};
      for (int k = 0; k < unlike_terms(a.degree()); ++k)
        largest = greater(largest, size(side, modes, k, entries.polynomial(side, a, modes)[k]));
    }
  return largest;
}

}  // namespace epochal
