#include "collision/panel_plan.hpp"

#include <algorithm>

#include "collision/unlike_entries.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// Two modes that couple to some l_a.
struct Coupling {
  Mode b, c;
  int orders;  ///< Two if both operands are the same, and the product stands for both its orders
  Product product;
};

/// What multiplies each product in one sum.
struct PanelRow {
  int sum;
  std::vector<double> entries = {};
  std::vector<std::uint8_t> major = {};  ///< Which of them are not negligible
  std::ptrdiff_t rank = 0;               ///< Rows of nearly the same rank have much the same major entries
};

class PanelPlanner {
 public:
  PanelPlanner(PanelPlan& plan, const Modes& modes, const TableSet& tables, const PanelPlan::Limits& limits)
      : plan_(plan), modes_(modes), tables_(tables), unlike_(modes, tables), limits_(limits) {
    const Gaunt gaunt(modes.degree());
    const int side = modes.degree() + 1;
    for (int i = 0; i < side * side * side; ++i) {
      const int la = i / square(side), lb = i / side % side, lc = i % side;
      means_.push_back(couples(la, lb, lc) ? static_cast<double>(gaunt.polar(la, 0, lb, 0, lc, 0)) : 0);
    }
    plan_.places.resize(2L * modes.size());
  }

  /// A run has too few like sums to fill the registers, so all l_a of a parity go together.
  void add_like(Species s, int parity) {
    const std::vector<Coupling> pairs = couplings(s, s, [parity](int lb, int lc) { return (lb + lc) % 2 == parity; });
    std::vector<PanelRow> rows;
    for (const Mode& a : modes_.list()) {
      if (a.l % 2 != parity) continue;
      PanelRow& row = rows.emplace_back(PanelRow{s * modes_.size() + modes_.row(a.n, a.l, 0)});
      for (const Coupling& pair : pairs) {
        row.entries.push_back(
            couples(a.l, pair.b.l, pair.c.l) ? weight(a, pair) * *(*tables_.like[s])(a, pair.b, pair.c) : 0);
        row.major.push_back(row.entries.back() != 0 ? 1 : 0);
      }
    }
    add_panels(pairs, rows);
  }

  void add_unlike(int la) {
    const std::vector<Coupling> pairs =
        couplings(2 + light, 2 + heavy, [la](int lb, int lc) { return couples(la, lb, lc); });
    std::vector<PanelRow> rows;
    for (Mode a = {0, la, 0}; a.n < modes_.run_length(la); ++a.n) {
      plan_.first_unlike.push_back(static_cast<int>(plan_.places.size()));
      for (const Species s : both_species) add_polynomial(s, a, pairs, rows);
    }
    std::stable_sort(rows.begin(), rows.end(), [](const PanelRow& a, const PanelRow& b) { return a.rank < b.rank; });
    add_panels(pairs, rows);
  }

 private:
  double weight(const Mode& a, const Coupling& pair) const {
    const int side = modes_.degree() + 1;
    return pair.orders * means_[(a.l * side + pair.b.l) * side + pair.c.l];
  }

  void add_polynomial(Species s, const Mode& a, const std::vector<Coupling>& pairs, std::vector<PanelRow>& rows) {
    for (int k = unlike_terms(a.degree()) - 1; k >= 0; --k) {
      PanelRow& row = rows.emplace_back(PanelRow{static_cast<int>(plan_.places.size())});
      plan_.places.emplace_back();
      for (const Coupling& pair : pairs) {
        const Mode &own = s == light ? pair.b : pair.c, &other = s == light ? pair.c : pair.b;
        row.entries.push_back(weight(a, pair) * unlike_(s, a, own, other, k));
        row.major.push_back(unlike_.is_minor(s, a, own, other, k) ? 0 : 1);
        row.rank += row.major.back();
      }
    }
  }

  template <class Wanted>
  std::vector<Coupling> couplings(int of_b, int of_c, const Wanted& wanted) const {
    const std::vector<Mode> list = modes_.list();
    const auto place = [&](int operand, int row) {
      return static_cast<std::uint16_t>((operand * modes_.size() + row) * limits_.row_scale);
    };
    std::vector<Coupling> pairs;
    for (int b = 0; b < modes_.size(); ++b)
      for (int c = of_b == of_c ? b : 0; c < modes_.size(); ++c)
        if (wanted(list[b].l, list[c].l))
          pairs.push_back({list[b], list[c], of_b == of_c && b != c ? 2 : 1, {place(of_b, b), place(of_c, c)}});
    return pairs;
  }

  int height_for(std::ptrdiff_t rows) const { return limits_.alike ? limits_.height : static_cast<int>(rows); }

  /// Where to cut the rows so that the panels take the fewest instructions: for each start, the best end.
  std::vector<int> best_ends(const std::vector<PanelRow>& rows) const {
    constexpr int product_cost = 4;  // In entries
    const auto count = static_cast<int>(rows.size());
    std::vector<int> ends(count), costs(count + 1);
    for (int start = count - 1; start >= 0; --start) {
      std::vector<std::uint8_t> needed(rows[start].major.size());
      for (int end = start + 1; end <= lesser(start + limits_.height, count); ++end) {
        int products = 0;
        for (std::size_t i = 0; i < needed.size(); ++i) {
          needed[i] |= rows[end - 1].major[i];
          products += needed[i];
        }
        const int cost = products * (height_for(end - start) + product_cost) + costs[end];
        if (end > start + 1 && cost > costs[start]) continue;
        costs[start] = cost;
        ends[start] = end;
      }
    }
    return ends;
  }

  void add_panels(const std::vector<Coupling>& pairs, const std::vector<PanelRow>& rows) {
    const std::vector<int> ends = best_ends(rows);
    for (std::size_t start = 0; start < rows.size(); start = ends[start])
      add_panel(pairs, rows.data() + start, rows.data() + ends[start]);
  }

  void add_panel(const std::vector<Coupling>& pairs, const PanelRow* first, const PanelRow* end) {
    Panel panel = {plan_.kept_sums, height_for(end - first), static_cast<int>(plan_.products.size()), 0,
                   static_cast<int>(plan_.entries.size())};
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (std::none_of(first, end, [i](const PanelRow& row) { return row.major[i] != 0; })) continue;
      ++panel.products;
      plan_.products.push_back(pairs[i].product);
      for (int j = 0; j < panel.height; ++j) plan_.entries.push_back(j < end - first ? first[j].entries[i] : 0);
    }
    for (int j = 0; j < end - first; ++j) plan_.places[first[j].sum] = static_cast<std::uint16_t>(panel.first_sum + j);
    plan_.kept_sums += panel.height;
    plan_.panels.push_back(panel);
  }

  PanelPlan& plan_;
  const Modes& modes_;
  const TableSet& tables_;
  UnlikeEntries unlike_;
  std::vector<double> means_;  ///< G, at [l_a][l_b][l_c]
  PanelPlan::Limits limits_;
};

}  // namespace

PanelPlan::PanelPlan(const Modes& modes, const TableSet& tables, const Limits& limits) {
  PanelPlanner planner(*this, modes, tables, limits);
  for (const Species s : both_species)
    for (const int parity : {0, 1}) planner.add_like(s, parity);
  like_panels = static_cast<int>(panels.size());
  for (int l = 0; tables.has_unlike() && l <= modes.degree(); ++l) planner.add_unlike(l);
  std::stable_sort(panels.begin() + like_panels, panels.end(),
                   [](const Panel& a, const Panel& b) { return a.products > b.products; });
}

}  // namespace epochal
