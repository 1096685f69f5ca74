#include "collision/panel_plan.hpp"

#include <functional>

#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// Two modes that couple to an l_a, and their G.
struct Coupling {
  Mode b, c;
  double gaunt;
};

/// What multiplies the product of two modes in one sum, but for G.
using SumEntry = std::function<double(const Mode& b, const Mode& c)>;

class PanelPlanner {
 public:
  PanelPlanner(PanelPlan& plan, const Modes& modes, int panel_height, int row_scale)
      : plan_(plan), modes_(modes), gaunt_(modes.degree()), panel_height_(panel_height), row_scale_(row_scale) {}

  /// Adds the next sums, over the products of the operands `of_b` and `of_c`. If these are the same, a product
  /// stands for both its orders.
  void add_sums(int la, int of_b, int of_c, const std::vector<SumEntry>& sums) {
    const int first_product = static_cast<int>(plan_.products.size());
    const std::vector<Coupling> couplings = add_products(la, of_b, of_c);
    const int count = static_cast<int>(sums.size()), pieces = (count + panel_height_ - 1) / panel_height_;
    for (int piece = 0; piece < pieces; ++piece) {
      const int first = piece * count / pieces, end = (piece + 1) * count / pieces;
      plan_.panels.push_back({sum_count_ + first, end - first, first_product, static_cast<int>(couplings.size()),
                              static_cast<int>(plan_.entries.size())});
      for (const Coupling& coupling : couplings)
        for (int i = first; i < end; ++i) plan_.entries.push_back(coupling.gaunt * sums[i](coupling.b, coupling.c));
    }
    sum_count_ += count;
  }

 private:
  std::vector<Coupling> add_products(int la, int of_b, int of_c) {
    const std::vector<Mode> list = modes_.list();
    const auto place = [&](int operand, int row) {
      return static_cast<std::uint16_t>((operand * modes_.size() + row) * row_scale_);
    };
    std::vector<Coupling> couplings;
    for (int b = 0; b < modes_.size(); ++b)
      for (int c = of_b == of_c ? b : 0; c < modes_.size(); ++c) {
        if (!couples(la, list[b].l, list[c].l)) continue;
        const int copies = of_b == of_c && b != c ? 2 : 1;
        couplings.push_back(
            {list[b], list[c], copies * static_cast<double>(gaunt_.polar(la, 0, list[b].l, 0, list[c].l, 0))});
        plan_.products.push_back({place(of_b, b), place(of_c, c)});
      }
    return couplings;
  }

  PanelPlan& plan_;
  const Modes& modes_;
  Gaunt gaunt_;
  int panel_height_, row_scale_, sum_count_ = 0;
};

}  // namespace

PanelPlan::PanelPlan(const Modes& modes, const TableSet& tables, int panel_height, int row_scale) {
  PanelPlanner planner(*this, modes, panel_height, row_scale);
  for (const Species s : both_species)
    for (int l = 0; l <= modes.degree(); ++l) {
      std::vector<SumEntry> sums;
      for (Mode a = {0, l, 0}; a.n < modes.run_length(l); ++a.n)
        sums.emplace_back([&tables, s, a](const Mode& b, const Mode& c) { return *(*tables.like[s])(a, b, c); });
      planner.add_sums(l, s, s, sums);
    }
  like_panels = static_cast<int>(panels.size());

  first_sum = {2 * modes.size()};
  for (int l = 0; l <= modes.degree(); ++l) {
    std::vector<SumEntry> sums;
    for (Mode a = {0, l, 0}; a.n < modes.run_length(l); ++a.n) {
      for (const Species s : both_species)
        for (int k = unlike_terms(a.degree()) - 1; k >= 0; --k)
          sums.emplace_back([&tables, s, a, k](const Mode& of_light, const Mode& of_heavy) {
            const ReducedTable& table = *tables.unlike[s];  // It takes its own species first.
            return tables.unlike_factor * (s == light ? table(a, of_light, of_heavy) : table(a, of_heavy, of_light))[k];
          });
      first_sum.push_back(first_sum.back() + 2 * unlike_terms(a.degree()));
    }
    planner.add_sums(l, 2 + light, 2 + heavy, sums);
  }
}

}  // namespace epochal
