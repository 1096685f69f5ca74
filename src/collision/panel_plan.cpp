#include "collision/panel_plan.hpp"

#include <algorithm>

#include "collision/unlike_entries.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// Two modes that couple to an l_a, and their G.
struct Coupling {
  Mode b, c;
  double gaunt;
  Product product;
};

/// What multiplies each product of an l_a in one sum.
struct PanelRow {
  int sum;
  std::vector<double> entries = {};
  std::vector<bool> major = {};  ///< Which of them are not negligible
  std::ptrdiff_t rank = 0;       ///< Rows of nearly the same rank have much the same major entries
};

class PanelPlanner {
 public:
  PanelPlanner(PanelPlan& plan, const Modes& modes, const TableSet& tables, int panel_height, int row_scale)
      : plan_(plan),
        modes_(modes),
        tables_(tables),
        unlike_(modes, tables),
        gaunt_(modes.degree()),
        panel_height_(panel_height),
        row_scale_(row_scale) {}

  void add_like(Species s, int la) {
    const std::vector<Coupling> pairs = couplings(la, s, s);
    std::vector<PanelRow> rows;
    for (Mode a = {0, la, 0}; a.n < modes_.run_length(la); ++a.n) {
      PanelRow& row = add_row(rows);
      for (const Coupling& pair : pairs) row.entries.push_back(pair.gaunt * *(*tables_.like[s])(a, pair.b, pair.c));
      row.major.assign(pairs.size(), true);
    }
    add_panels(pairs, rows);
  }

  void add_unlike(int la) {
    const std::vector<Coupling> pairs = couplings(la, 2 + light, 2 + heavy);
    std::vector<PanelRow> rows;
    for (Mode a = {0, la, 0}; a.n < modes_.run_length(la); ++a.n) {
      plan_.first_unlike.push_back(static_cast<int>(plan_.places.size()));
      for (const Species s : both_species) add_polynomial(s, a, pairs, rows);
    }
    std::stable_sort(rows.begin(), rows.end(), [](const PanelRow& a, const PanelRow& b) { return a.rank < b.rank; });
    add_panels(pairs, rows);
  }

 private:
  PanelRow& add_row(std::vector<PanelRow>& rows) {
    plan_.places.push_back(0);
    return rows.emplace_back(PanelRow{static_cast<int>(plan_.places.size()) - 1});
  }

  void add_polynomial(Species s, const Mode& a, const std::vector<Coupling>& pairs, std::vector<PanelRow>& rows) {
    for (int k = unlike_terms(a.degree()) - 1; k >= 0; --k) {
      PanelRow& row = add_row(rows);
      for (const Coupling& pair : pairs) {
        const Mode &own = s == light ? pair.b : pair.c, &other = s == light ? pair.c : pair.b;
        row.entries.push_back(pair.gaunt * unlike_(s, a, own, other, k));
        row.major.push_back(!unlike_.is_minor(s, a, own, other, k));
        row.rank += row.major.back() ? 1 : 0;
      }
    }
  }

  /// If both operands are the same, a product stands for both its orders.
  std::vector<Coupling> couplings(int la, int of_b, int of_c) const {
    const std::vector<Mode> list = modes_.list();
    const auto place = [&](int operand, int row) {
      return static_cast<std::uint16_t>((operand * modes_.size() + row) * row_scale_);
    };
    const int side = modes_.degree() + 1;
    std::vector<double> means(static_cast<std::size_t>(side) * side);
    for (int i = 0; i < side * side; ++i) means[i] = static_cast<double>(gaunt_.polar(la, 0, i / side, 0, i % side, 0));
    std::vector<Coupling> pairs;
    for (int b = 0; b < modes_.size(); ++b)
      for (int c = of_b == of_c ? b : 0; c < modes_.size(); ++c)
        if (couples(la, list[b].l, list[c].l))
          pairs.push_back({list[b],
                           list[c],
                           (of_b == of_c && b != c ? 2 : 1) * means[list[b].l * side + list[c].l],
                           {place(of_b, b), place(of_c, c)}});
    return pairs;
  }

  void add_panels(const std::vector<Coupling>& pairs, const std::vector<PanelRow>& rows) {
    const int count = static_cast<int>(rows.size()), pieces = (count + panel_height_ - 1) / panel_height_;
    for (int piece = 0; piece < pieces; ++piece) {
      const auto first = rows.begin() + piece * count / pieces, end = rows.begin() + (piece + 1) * count / pieces;
      Panel panel = {kept_, static_cast<int>(end - first),         static_cast<int>(plan_.products.size()), 0,
                     0,     static_cast<int>(plan_.entries.size())};
      for (const bool major : {true, false})
        for (std::size_t i = 0; i < pairs.size(); ++i) {
          if (std::any_of(first, end, [i](const PanelRow& row) { return row.major[i]; }) != major ||
              std::all_of(first, end, [i](const PanelRow& row) { return row.entries[i] == 0; }))
            continue;
          ++(major ? panel.products : panel.minor_products);
          plan_.products.push_back(pairs[i].product);
          for (auto row = first; row != end; ++row) plan_.entries.push_back(row->entries[i]);
        }
      for (auto row = first; row != end; ++row) plan_.places[row->sum] = static_cast<std::uint16_t>(kept_++);
      plan_.panels.push_back(panel);
    }
  }

  PanelPlan& plan_;
  const Modes& modes_;
  const TableSet& tables_;
  UnlikeEntries unlike_;
  Gaunt gaunt_;
  int panel_height_, row_scale_, kept_ = 0;
};

}  // namespace

PanelPlan::PanelPlan(const Modes& modes, const TableSet& tables, int panel_height, int row_scale) {
  PanelPlanner planner(*this, modes, tables, panel_height, row_scale);
  for (const Species s : both_species)
    for (int l = 0; l <= modes.degree(); ++l) planner.add_like(s, l);
  like_panels = static_cast<int>(panels.size());
  for (int l = 0; tables.has_unlike() && l <= modes.degree(); ++l) planner.add_unlike(l);
}

}  // namespace epochal
