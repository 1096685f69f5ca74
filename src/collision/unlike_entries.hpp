#pragma once

#include <cmath>

#include "collision/encounters.hpp"
#include "tables/collision_tables.hpp"

namespace epochal {

/// The entries of R between two gases, as the plans take them.
class UnlikeEntries {
 public:
  UnlikeEntries(const CollisionTables& tables, Gases gases, double factor);

  /// What multiplies a mode of the first gas and one of the second in the rate of one side's mode a is this factor,
  /// times a polynomial in t with these coefficients.
  double factor() const { return factor_; }
  const double* polynomial(int side, const Mode& a, const Sides<Mode>& modes) const {
    return (*tables_[side])(a, modes[side], modes[1 - side]);
  }

 private:
  Sides<const ReducedTable*> tables_;
  double factor_;
};

/// Sets the plan of each of the Gases to make(its entries), or that of the two species alone. The species share the
/// plan of their parts if they scatter in the same way.
template <class Plan, class Make>
void plan_unlike(const CollisionTables& tables, const Model& model, bool with_parts, Plan (&plans)[3],
                 const Make& make) {
  plans[two_species] = make(UnlikeEntries(tables, two_species, rate_factors(model).unlike));
  if (!with_parts) return;
  plans[light_parts] = plans[heavy_parts] = make(UnlikeEntries(tables, light_parts, 1));
  if (tables.like_parts.heavy != tables.like_parts.light)
    plans[heavy_parts] = make(UnlikeEntries(tables, heavy_parts, 1));
}

/// The entries that are high powers of a small epsilon. A plan may leave them out while the heavy gas is at most
/// `hottest_ratio` times as hot as the light one. They are far below even the exchange of heat, which is of the order
/// of epsilon^2.
class NegligibleEntries {
 public:
  static constexpr double hottest_ratio = 2;

  NegligibleEntries(const UnlikeEntries& entries, int degree, double epsilon);

  /// For the `coefficient` of t^k. Those of two Maxwellians never are negligible, so equilibrium stays exact. Nor are
  /// the high powers of a heavy particle's recoil, which outgrow the rest as its gas cools.
  bool operator()(int side, const Mode& a, const Sides<Mode>& modes, int k, double coefficient) const {
    if (side == heavy && 2 * k > a.degree() + modes.second.degree()) return false;
    return modes.first.degree() + modes.second.degree() > 0 &&
           size(side, modes, k, coefficient) <= thresholds_[side][radial_.first(a.l) + a.n];
  }

 private:
  static constexpr int least_power = -3 * max_degree;

  /// In the hottest heavy gas that may leave it out.
  double size(int side, const Sides<Mode>& modes, int k, double coefficient) const {
    return std::abs(coefficient) * powers_[modes.second.degree() + (side == light ? 2 * k : -2 * k) - least_power];
  }
  double largest_size(const UnlikeEntries& entries, int side, const Mode& a, const std::vector<Mode>& list) const;

  Modes radial_;
  std::vector<double> powers_;  ///< Of the root of `hottest_ratio`
  Sides<std::vector<double>> thresholds_;
};

}  // namespace epochal
