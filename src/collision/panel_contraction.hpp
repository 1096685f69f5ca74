// Carries out a PanelPlan in a pack.
#pragma once

#include "collision/panel_plan.hpp"
#include "collision/scales.hpp"
#include "core/weighted_sums.hpp"
#include "velocity/frame.hpp"

namespace epochal {

template <int Height>
EPOCHAL_HOT_LOOP void panel_sums(const Panel& panel, const Product* product, const double* entries, ConstRows operands,
                                 Rows out) {
  WeightedSums<Height> sums;
  for (const Product* end = product + panel.products; product != end; ++product, entries += Height)
    sums.add(entries, operands.at_offset(product->b) * operands.at_offset(product->c));
  unrolled<Height>([&](int i) { out[i] = sums[i]; });
}

class PanelContraction {
 public:
  PanelContraction(const Modes& modes, const TableSet& tables)
      : PanelContraction(PanelPlan(modes, tables, {tuning::panel_height, alike_panels, cells_per_thread})) {}

  int scratch_rows(const Modes& modes) const { return 4 * modes.size() + kept_sums_; }

  /// Writes the sum of each species' two operators. `rate` may be `f`.
  KOKKOS_INLINE_FUNCTION void operator()(Team team, const Modes& modes, const CollisionScales& scales,
                                         const PerSpecies<ConstRows>& f, const PerSpecies<Rows>& rate) const {
    const std::ptrdiff_t size = modes.size();
    const Rows operands = team.take(4 * modes.size()), sums = team.take(kept_sums_);
    for_each_mode(team, modes, scales, {uniform(1), uniform(1)}, [&](Species s, int row, int, Real scale) {
      operands[s * size + row] = f[s][row];
      operands[(2 + s) * size + row] = scale * f[s][row];
    });
    const int first = scales.with_like ? 0 : like_panels_;
    team.parallel_for(panels_.extent_int(0) - first, [&](int i) {
      const Panel& panel = panels_(first + i);
      with_constant<tuning::panel_height, alike_panels ? tuning::panel_height : 1>(panel.height, [&](auto height) {
        panel_sums<decltype(height)::value>(panel, products_.data() + panel.first_product,
                                            entries_.data() + panel.first_entry, operands, sums.from(panel.first_sum));
      });
    });
    for_each_mode(team, modes, scales, scales.unlike, [&](Species s, int row, int degree, Real scale) {
      const int count = scales.with_unlike ? unlike_terms(degree) : 0;
      Real unlike = {};
      for (int i = 0; i < count; ++i)
        unlike = unlike * scales.temperature_ratio[s] + sums[places_(first_unlike_(row) + s * count + i)];
      rate[s][row] = (scales.with_like ? scales.like[s] * sums[places_(s * size + row)] : Real{}) + scale * unlike;
    });
  }

 private:
  /// The workers of a warp would take panels of different heights in turn.
  static constexpr bool alike_panels = mode_workers > 1;

  explicit PanelContraction(const PanelPlan& plan)
      : panels_(upload("epochal::collision::panels", plan.panels)),
        products_(upload("epochal::collision::products", plan.products)),
        entries_(upload("epochal::collision::entries", plan.entries)),
        places_(upload("epochal::collision::places", plan.places)),
        first_unlike_(upload("epochal::collision::first_unlike", plan.first_unlike)),
        like_panels_(plan.like_panels),
        kept_sums_(plan.kept_sums) {}

  /// Shares body(species, row, d, factor * speed_fraction^d) among the team.
  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION static void for_each_mode(const Team& team, const Modes& modes,
                                                        const CollisionScales& scales, const PerSpecies<Real>& factor,
                                                        const Body& body) {
    team.parallel_for(modes.degree() + 1, [&](int l) {
      unrolled<2>([&](int species) {
        const auto s = static_cast<Species>(species);
        for_each_scale(modes, l, scales.speed_fraction[s], factor[s],
                       [&](int n, Real scale) { body(s, modes.first(l) + n, 2 * n + l, scale); });
      });
    });
  }

  Table<Panel> panels_;
  Table<Product> products_;
  Table<double> entries_;
  Table<std::uint16_t> places_;
  Table<int> first_unlike_;
  int like_panels_, kept_sums_;
};

}  // namespace epochal
