// Carries out a PanelPlan in a pack.
#pragma once

#include "collision/panel_plan.hpp"
#include "collision/scales.hpp"
#include "velocity/frame.hpp"

namespace epochal {

template <int Height>
EPOCHAL_HOT_LOOP void panel_sums(const Product* product, int count, const double* entries, ConstRows operands,
                                 Rows out) {
  Real sums[Height] = {};
  for (const Product* end = product + count; product != end; ++product, entries += Height) {
    const Real value = operands.at_offset(product->b) * operands.at_offset(product->c);
    unrolled<Height>([&](int i) { sums[i] += entries[i] * value; });
  }
  unrolled<Height>([&](int i) { out[i] = sums[i]; });
}

class PanelContraction {
 public:
  PanelContraction(const Modes& modes, const TableSet& tables)
      : PanelContraction(PanelPlan(modes, tables, panel_height, pack_width)) {}

  int scratch_rows(const Modes& modes) const { return 4 * modes.size() + sum_count_; }

  /// Writes the sum of each species' two operators. `rate` may be `f`.
  KOKKOS_INLINE_FUNCTION void operator()(Team& team, const Modes& modes, const CollisionScales& scales,
                                         const PerSpecies<ConstRows>& f, const PerSpecies<Rows>& rate) const {
    const std::ptrdiff_t size = modes.size();
    const Rows operands = team.take(4 * modes.size()), sums = team.take(sum_count_);
    for_each_mode(team, modes, scales, {uniform(1), uniform(1)}, [&](Species s, int row, int, Real scale) {
      operands[s * size + row] = f[s][row];
      operands[(2 + s) * size + row] = scale * f[s][row];
    });
    const int first = scales.with_like ? 0 : like_panels_,
              end = scales.with_unlike ? panels_.extent_int(0) : like_panels_;
    team.parallel_for(end - first, [&](int i) {
      const Panel& panel = panels_(first + i);
      with_constant<panel_height>(panel.height, [&](auto height) {
        panel_sums<decltype(height)::value>(&products_(panel.first_product), panel.products,
                                            &entries_(panel.first_entry), operands, sums.from(panel.first_sum));
      });
    });
    for_each_mode(team, modes, scales, scales.unlike, [&](Species s, int row, int degree, Real scale) {
      const int count = unlike_terms(degree);
      const Rows terms = sums.from(first_sum_(row) + s * count);
      Real unlike = {};
      for (int i = 0; scales.with_unlike && i < count; ++i) unlike = unlike * scales.temperature_ratio[s] + terms[i];
      rate[s][row] = (scales.with_like ? scales.like[s] * sums[s * size + row] : Real{}) + scale * unlike;
    });
  }

 private:
  static constexpr int panel_height = few_registers ? 14 : 26;

  explicit PanelContraction(const PanelPlan& plan)
      : panels_(upload("epochal::collision::panels", plan.panels)),
        products_(upload("epochal::collision::products", plan.products)),
        entries_(upload("epochal::collision::entries", plan.entries)),
        first_sum_(upload("epochal::collision::first_sum", plan.first_sum)),
        like_panels_(plan.like_panels),
        sum_count_(plan.first_sum.back()) {}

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
  Table<int> first_sum_;
  int like_panels_, sum_count_;
};

}  // namespace epochal
