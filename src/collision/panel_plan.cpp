#include "collision/panel_plan.hpp"

#include <algorithm>
#include <bitset>

#include "velocity/harmonics.hpp"

namespace epochal {

/// Two modes that couple to some l_a.
struct PanelPlan::Coupling {
  Sides<Mode> modes;
  int copies;  ///< Two if both are of one gas, and the product stands for both its orders
  Product product;
};

/// What multiplies each product in one sum.
struct PanelPlan::Row {
  std::size_t place;
  std::vector<double> entries = {};
  std::vector<std::bitset<64>> needed = {};
  std::ptrdiff_t needed_count = 0;  ///< Rows with nearly the same count need much the same products

  void add(double entry, bool negligible) {
    const std::size_t bit = entries.size() % 64;
    if (bit == 0) needed.emplace_back();
    entries.push_back(entry);
    if (entry == 0 || negligible) return;
    needed.back().set(bit);
    ++needed_count;
  }
};

PanelPlan::PanelPlan(const Modes& modes, int most_degrees, const Limits& limits)
    : modes_(modes), most_degrees_(most_degrees), limits_(limits) {
  const Gaunt gaunt(modes.degree());
  const int side = modes.degree() + 1;
  for (int i = 0; i < side * side * side; ++i)
    means_.push_back(static_cast<double>(gaunt.polar(i / square(side), 0, i / side % side, 0, i % side, 0)));
}

double PanelPlan::mean(const Mode& a, const Coupling& pair) const {
  const int side = modes_.degree() + 1;
  return pair.copies * means_[(a.l * side + pair.modes.first.l) * side + pair.modes.second.l];
}

template <class Wanted>
std::vector<PanelPlan::Coupling> PanelPlan::couplings(bool like, const Wanted& wanted) const {
  const std::vector<Mode> list = modes_.list();
  const auto offset = [&](int row) { return static_cast<std::uint16_t>(row * limits_.row_scale); };
  std::vector<Coupling> pairs;
  for (int b = 0; b < modes_.size(); ++b)
    for (int c = like ? b : 0; c < modes_.size(); ++c)
      if (list[b].degree() + list[c].degree() <= most_degrees_ && wanted(list[b].l, list[c].l))
        pairs.push_back(
            {{list[b], list[c]}, like && b != c ? 2 : 1, {offset(b), offset(like ? c : modes_.size() + c)}});
  return pairs;
}

PanelPlan::Operator PanelPlan::start_operator() const {
  return {static_cast<int>(panels.size()), 0, static_cast<int>(places.size()), 0};
}

/// A run has too few like sums to fill the registers, so all l_a of a parity go together.
PanelPlan::Operator PanelPlan::add_like(const ReducedTable& table) {
  Operator added = start_operator();
  places.resize(places.size() + modes_.size());
  for (const int parity : {0, 1}) {
    const std::vector<Coupling> pairs = couplings(true, [parity](int lb, int lc) { return (lb + lc) % 2 == parity; });
    std::vector<Row> rows;
    for (const Mode& a : modes_.list()) {
      if (a.l % 2 != parity) continue;
      Row& row = rows.emplace_back(Row{static_cast<std::size_t>(added.first_place + modes_.row(a.n, a.l, 0))});
      for (const Coupling& pair : pairs) {
        const double g = mean(a, pair);
        row.add(g == 0 ? 0 : g * *table(a, pair.modes.first, pair.modes.second), false);
      }
    }
    add_panels(pairs, rows, added);
  }
  return added;
}

PanelPlan::Operator PanelPlan::add_unlike(const UnlikeEntries& unlike, const NegligibleEntries* negligible) {
  Operator added = start_operator();
  for (int la = 0; la <= modes_.degree(); ++la) {
    const std::vector<Coupling> pairs = couplings(false, [la](int lb, int lc) { return couples(la, lb, lc); });
    std::vector<Row> rows;
    for (Mode a = {0, la, 0}; a.n < modes_.run_length(la); ++a.n)
      for (const int side : {0, 1}) {
        const int terms = unlike_terms(a.degree());
        for (int k = 0; k < terms; ++k) {
          rows.emplace_back(Row{places.size()}).entries.reserve(pairs.size());
          places.emplace_back();
        }
        for (const Coupling& pair : pairs) {
          const double* polynomial = unlike.polynomial(side, a, pair.modes);
          const double weight = unlike.factor() * mean(a, pair);
          for (int k = 0; k < terms; ++k)
            rows[rows.size() - 1 - k].add(
                weight * polynomial[k], negligible != nullptr && (*negligible)(side, a, pair.modes, k, polynomial[k]));
        }
      }
    std::stable_sort(rows.begin(), rows.end(),
                     [](const Row& a, const Row& b) { return a.needed_count < b.needed_count; });
    add_panels(pairs, rows, added);
  }
  // The longest come first, so that the workers of a warp end together.
  std::stable_sort(panels.begin() + added.first_panel, panels.end(),
                   [](const Panel& a, const Panel& b) { return a.products > b.products; });
  return added;
}

/// Where to cut the rows so that the panels take the fewest instructions: for each start, the best end.
std::vector<int> PanelPlan::best_ends(const std::vector<Row>& rows) const {
  constexpr int product_cost = 4;  // In entries
  const auto size = static_cast<int>(rows.size());
  std::vector<int> ends(size), costs(size + 1);
  for (int start = size - 1; start >= 0; --start) {
    std::vector<std::bitset<64>> needed(rows[start].needed.size());
    for (int end = start + 1; end <= lesser(start + limits_.height, size); ++end) {
      int count = 0;
      for (std::size_t i = 0; i < needed.size(); ++i)
        count += static_cast<int>((needed[i] |= rows[end - 1].needed[i]).count());
      const int cost = count * (height_for(end - start) + product_cost) + costs[end];
      if (end > start + 1 && cost > costs[start]) continue;
      costs[start] = cost;
      ends[start] = end;
    }
  }
  return ends;
}

void PanelPlan::add_panels(const std::vector<Coupling>& pairs, const std::vector<Row>& rows, Operator& added) {
  const std::vector<int> ends = best_ends(rows);
  for (std::size_t start = 0; start < rows.size(); start = ends[start]) {
    const Row *first = rows.data() + start, *end = rows.data() + ends[start];
    Panel panel = {added.sums, height_for(end - first), static_cast<int>(products.size()), 0,
                   static_cast<int>(entries.size())};
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (std::none_of(first, end, [i](const Row& row) { return row.needed[i / 64][i % 64]; })) continue;
      ++panel.products;
      products.push_back(pairs[i].product);
      for (int j = 0; j < panel.height; ++j) entries.push_back(j < end - first ? first[j].entries[i] : 0);
    }
    for (int j = 0; j < end - first; ++j) places[first[j].place] = static_cast<std::uint16_t>(panel.first_sum + j);
    added.sums += panel.height;
    ++added.panels;
    panels.push_back(panel);
  }
}

}  // namespace epochal
