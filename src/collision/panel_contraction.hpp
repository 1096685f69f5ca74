// Carries out a PanelPlan in a pack.
#pragma once

#include "collision/panel_plan.hpp"
#include "collision/scales.hpp"
#include "core/weighted_sums.hpp"
#include "velocity/frame.hpp"

namespace epochal {

template <int Height>
EPOCHAL_HOT_LOOP void panel_sums(const Panel& panel, const Product* product, const double* entries, ConstRows modes,
                                 Rows out) {
  WeightedSums<Height> sums;
  for (const Product* end = product + panel.products; product != end; ++product, entries += Height)
    sums.add(entries, modes.at_offset(product->b) * modes.at_offset(product->c));
  unrolled<Height>([&](int i) { out[i] = sums[i]; });
}

class PanelContraction {
 public:
  static constexpr Spread spread = Spread::modes;

  PanelContraction(const Modes& modes, const Model& model, const CollisionTables& tables, int products, bool with_parts)
      : prunes_(Regime(model.epsilon).prunes_collisions()) {
    PanelPlan plan(modes, products, {tuning::panel_height, equal_heights, cells_per_thread});
    const auto kept = [this](const PanelPlan::Operator& added) {
      sum_rows_ = greater(sum_rows_, added.sums);
      return added;
    };
    like_.first = like_.second = kept(plan.add_like(tables.like.light));
    if (tables.like_parts.heavy != tables.like_parts.light) like_.second = kept(plan.add_like(tables.like.heavy));
    plan_unlike(tables, model, with_parts, unlike_,
                [&](const UnlikeEntries& entries) { return kept(plan.add_unlike(entries)); });
    if (prunes_) {
      const UnlikeEntries entries(tables, two_species, rate_factors(model).unlike);
      const NegligibleEntries negligible(entries, modes.degree(), model.epsilon);
      pruned_ = kept(plan.add_unlike(entries, &negligible));
    }
    std::vector<int> first_sums = {0};
    for (const Mode& a : modes.list()) first_sums.push_back(first_sums.back() + 2 * unlike_terms(a.degree()));
    first_sums_ = upload("epochal::collision::first_sums", first_sums);
    panels_ = upload("epochal::collision::panels", plan.panels);
    products_ = upload("epochal::collision::products", plan.products);
    entries_ = upload("epochal::collision::entries", plan.entries);
    places_ = upload("epochal::collision::places", plan.places);
  }

  int scratch_rows(const Modes& modes) const { return 2 * modes.size() + sum_rows_ + 1; }

  /// Replaces the modes of both sides, which follow each other, by their rates.
  KOKKOS_INLINE_FUNCTION void operator()(Team team, const Modes& basis, const CollisionScales& scales,
                                         Rows modes) const {
    const Rows scaled = team.take(2 * basis.size()), sums = team.take(sum_rows_);
    if (scales.terms.between)
      for_each_mode(team, basis, scales, {uniform(1), uniform(1)}, [&](int side, int row, int, Real power) {
        scaled[side * basis.size() + row] = power * modes[side * basis.size() + row];
      });
    for (int side = 0; side < 2; ++side) {
      const Rows own = modes.from(std::ptrdiff_t{side} * basis.size());
      const bool wanted = scales.terms.like[side];
      if (wanted) write_sums(team, like_[side], own, sums);
      team.parallel_for(basis.size(), [&](int row) {
        own[row] = wanted ? scales.like[side] * sums[places_(like_[side].first_place + row)] : Real{};
      });
    }
    if (!scales.terms.between) return;
    // A cell takes the pruned plan or the whole one by its own temperatures, so that its result does not depend on its
    // pack.
    const bool prunes = prunes_ && scales.terms.gases() == two_species;
    const Real pruned =
        prunes ? (scales.temperature_ratio.first > NegligibleEntries::hottest_ratio ? Real{} : uniform(1)) : Real{};
    for (int whole = prunes ? 0 : 1; whole < 2; ++whole) {
      const Real share = whole != 0 ? 1 - pruned : pruned;
      if (!prunes || team.any_positive(share))
        add_unlike(team, basis, whole != 0 ? unlike_[scales.terms.gases()] : pruned_, scales, share, scaled, sums,
                   modes);
    }
  }

 private:
  /// The workers of a warp would take panels of different heights in turn.
  static constexpr bool equal_heights = shape_of(spread).workers > 1;

  KOKKOS_FORCEINLINE_FUNCTION void write_sums(const Team& team, const PanelPlan::Operator& plan, ConstRows modes,
                                              Rows sums) const {
    team.parallel_for(plan.panels, [&](int i) {
      const Panel& panel = panels_(plan.first_panel + i);
      with_constant<tuning::panel_height, equal_heights ? tuning::panel_height : 1>(panel.height, [&](auto height) {
        panel_sums<decltype(height)::value>(panel, products_.data() + panel.first_product,
                                            entries_.data() + panel.first_entry, modes, sums.from(panel.first_sum));
      });
    });
  }

  KOKKOS_FORCEINLINE_FUNCTION void add_unlike(const Team& team, const Modes& basis, const PanelPlan::Operator& plan,
                                              const CollisionScales& scales, Real share, ConstRows scaled, Rows sums,
                                              Rows rates) const {
    write_sums(team, plan, scaled, sums);
    for_each_mode(team, basis, scales, {share * scales.unlike.first, share * scales.unlike.second},
                  [&](int side, int row, int degree, Real factor) {
                    const int count = unlike_terms(degree);
                    const std::uint16_t* places =
                        places_.data() + plan.first_place + first_sums_(row) + std::ptrdiff_t{side} * count;
                    Real polynomial = {};
                    for (int i = 0; i < count; ++i)
                      polynomial = polynomial * scales.temperature_ratio[side] + sums[places[i]];
                    rates[side * basis.size() + row] += factor * polynomial;
                  });
  }

  /// Shares body(side, row, d, factor * speed_fraction^d) among the team.
  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION static void for_each_mode(const Team& team, const Modes& modes,
                                                        const CollisionScales& scales, const Sides<Real>& factor,
                                                        const Body& body) {
    team.parallel_for(modes.degree() + 1, [&](int l) {
      unrolled<2>([&](int side) {
        for_each_scale(modes, l, scales.speed_fraction[side], factor[side],
                       [&](int n, Real scale) { body(side, modes.first(l) + n, 2 * n + l, scale); });
      });
    });
  }

  Table<Panel> panels_;
  Table<Product> products_;
  Table<double> entries_;
  Table<std::uint16_t> places_;
  Table<int> first_sums_;  ///< Of each row, among an unlike operator's places
  Sides<PanelPlan::Operator> like_ = {};
  PanelPlan::Operator unlike_[3] = {}, pruned_ = {};  ///< For each of the Gases; for the two species
  bool prunes_;
  int sum_rows_ = 0;
};

}  // namespace epochal
