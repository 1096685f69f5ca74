#include "collision/batch_plan.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "tables/linear_operators.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// A radial mode c, and `count` modes from b on, which couple to l_a. They have l_b <= l_c.
struct ColumnGroup {
  int la;
  Mode b, c;
  int count;
};

std::vector<ColumnGroup> column_groups(const Modes& modes, int products, int most) {
  std::vector<ColumnGroup> groups;
  for (int lb = 0; lb <= modes.degree(); ++lb)
    for (const Mode& c : Modes(modes.degree(), true).list()) {
      if (c.l < lb || lb + c.degree() > products) continue;
      const int first = lb == c.l ? c.n : 0,
                count = lesser(modes.run_length(lb), (products - lb - c.degree()) / 2 + 1) - first;
      const int pieces = (count + most - 1) / most;
      for (int la = c.l - lb; la <= lesser(lb + c.l, modes.degree()); la += 2)
        for (int piece = 0; count > 0 && piece < pieces; ++piece) {
          const int start = piece * count / pieces;
          groups.push_back({la, {first + start, lb, 0}, c, (piece + 1) * count / pieces - start});
        }
    }
  return groups;
}

std::uint8_t tiny(int value) { return static_cast<std::uint8_t>(value); }

/// Sorts the last sums by a falling key.
template <class Sum, class Key>
void sort_from(int first, std::vector<Sum>& sums, const Key& key) {
  std::stable_sort(sums.begin() + first, sums.end(), [&](const Sum& a, const Sum& b) { return key(a) > key(b); });
}

class BatchPlanner {
 public:
  BatchPlanner(BatchPlan& plan, const Modes& modes, const BatchPlan::Limits& limits)
      : plan_(plan), modes_(modes), limits_(limits), gaunt_(modes.degree()) {}

  /// Each product of two radial modes has four columns: one for each choice of their gases.
  int rows_of(const ColumnGroup& group) const { return 4 * group.count * modes_.runs(group.la); }

  void add_batch(const std::vector<ColumnGroup>& groups) {
    const auto size = [](const auto& sums) { return static_cast<int>(sums.size()); };
    ProductBatch batch = {{size(plan_.angular_sums), 0}, {size(plan_.like_sums), 0}, {size(plan_.unlike_sums), 0}};
    std::map<int, std::vector<ColumnGroup>> by_l;
    for (const ColumnGroup& group : groups) by_l[group.la].push_back(group);
    int rows = 0;
    for (const auto& [la, of_l] : by_l) rows += add_matrix(la, of_l, rows);
    plan_.product_rows = greater(plan_.product_rows, rows);
    if (limits_.for_team) {  // The workers of a warp then go much the same way.
      sort_from(batch.angular.first, plan_.angular_sums,
                [](const AngularSum& sum) { return std::pair(sum.count, sum.lb); });
      sort_from(batch.like.first, plan_.like_sums,
                [](const RadialSum& sum) { return std::pair(sum.rate_count, sum.columns); });
      sort_from(batch.unlike.first, plan_.unlike_sums,
                [](const RadialSum& sum) { return sum.columns * (sum.degree + 4); });
    }
    batch.angular.count = size(plan_.angular_sums) - batch.angular.first;
    batch.like.count = size(plan_.like_sums) - batch.like.first;
    batch.unlike.count = size(plan_.unlike_sums) - batch.unlike.first;
    plan_.batches.push_back(batch);
  }

 private:
  /// Lays out the P of one l_a from a row on, and returns its size. For each m_a it has the like columns of the first
  /// gas and of the second, and then the unlike columns with c in the first gas and with c in the second.
  int add_matrix(int la, const std::vector<ColumnGroup>& groups, int first_row) {
    int count = 0;
    for (const ColumnGroup& group : groups) count += group.count;
    const int pitch = 4 * count;
    std::vector<BatchPlan::Column> like, unlike(2L * count);
    for (const ColumnGroup& group : groups) {
      const int column = static_cast<int>(like.size());
      add_angular_sums(group, first_row - modes_.least_m(la) * pitch + column, count);
      for (Mode b = group.b; b.n < group.b.n + group.count; ++b.n) {
        const bool same = b.l == group.c.l && b.n == group.c.n;
        unlike[like.size()] = {{group.c, b}, 1};
        unlike[like.size() + count] = {{b, group.c}, same ? 0 : 1};
        like.push_back({{b, group.c}, same ? 1 : 2});
      }
    }
    const int length = modes_.run_length(la);
    for (Mode a = {0, la, 0}; a.n < length; ++a.n)
      add_radial_sums({a, 0, 2, unlike}, false, first_row + 2 * count, pitch);
    for (const int side : {0, 1})
      for (Mode a = {conserved_modes(la), la, 0}; a.n < length; a.n += 2)
        add_radial_sums({a, side, lesser(2, length - a.n), like}, true, first_row + side * count, pitch);
    return pitch * modes_.runs(la);
  }

  void add_angular_sums(const ColumnGroup& group, int column, int kind_pitch) {
    AngularSum sum = {};
    sum.first_term = first_term(group.la, group.b.l, group.c.l);
    sum.b = offset(multiplet_row(modes_, group.b.n, group.b.l, 0));
    sum.c = offset(multiplet_row(modes_, group.c.n, group.c.l, 0));
    sum.column = offset(column);
    sum.kind_pitch = offset(kind_pitch);
    sum.count = tiny(group.count);
    sum.lb = tiny(group.b.l);
    sum.lc = tiny(group.c.l);
    for (int m = 0; m <= group.la; m = sum.end_m) {
      sum.first_m = tiny(m);
      sum.end_m = tiny(limits_.for_team ? m + 1 : group.la + 1);
      plan_.angular_sums.push_back(sum);
    }
  }

  void add_radial_sums(const BatchPlan::Strip& strip, bool like, int first_column, int pitch) {
    const Mode& a = strip.a;
    const int columns = static_cast<int>(strip.columns.size()), runs = modes_.runs(a.l);
    int& entries = like ? like_entries_ : unlike_entries_;
    RadialSum sum = {};
    sum.first_entry = entries;
    sum.first_factor = static_cast<int>(plan_.column_degrees.size());
    sum.columns = static_cast<std::uint16_t>(columns);
    sum.rate_pitch = offset(modes_.run_length(a.l));
    sum.column_pitch = offset(pitch);
    sum.side = tiny(strip.side);
    sum.degree = tiny(a.degree());
    sum.rate_count = tiny(strip.rate_count);
    // Each worker evaluates the entries for itself, so it takes a few m to repay that.
    const int pieces = limits_.for_team ? (runs + 4) / 5 : 1;
    for (int piece = 0; piece < pieces; ++piece) {
      const int first = piece * runs / pieces, rate = row(strip.side, {a.n, a.l, modes_.least_m(a.l) + first});
      sum.rates[0] = offset(rate);
      sum.rates[1] = offset(rate + (like ? 1 : modes_.size()));
      sum.first_column = offset(first_column + first * pitch);
      sum.m_count = tiny((piece + 1) * runs / pieces - first);
      (like ? plan_.like_sums : plan_.unlike_sums).push_back(sum);
    }
    entries += columns * strip.rate_count * (like ? 1 : unlike_terms(a.degree()));
    (like ? plan_.like_strips : plan_.unlike_strips).push_back(strip);
    for (int i = 0; like && i < columns; ++i)
      plan_.column_degrees.push_back(
          offset(strip.columns[i].modes.first.degree() + strip.columns[i].modes.second.degree()));
  }

  int first_term(int la, int lb, int lc) {
    const auto [place, is_new] = first_terms_.insert({{la, lb, lc}, static_cast<int>(plan_.terms.size())});
    for (int ma = 0; is_new && ma <= la; ++ma)
      for (int mb = 0; mb <= lb; ++mb) {
        const auto weight = [&](int mc) {
          return mc > lc ? 0 : static_cast<double>(gaunt_({0, la, ma}, {0, lb, mb}, {0, lc, mc}));
        };
        const auto row_of = [&](int mc) {
          return offset(multiplet_row(modes_, 0, lc, lesser(mc, lc)) - modes_.first(lc));
        };
        const int difference = std::abs(ma - mb), sum = ma + mb;
        const double of_difference = ma > 0 && mb > 0 ? weight(difference) : 0;
        plan_.terms.push_back({of_difference,
                               mb == ma  ? 0
                               : mb < ma ? -of_difference
                                         : of_difference,
                               weight(sum), row_of(difference), row_of(sum)});
      }
    return place->second;
  }

  int row(int side, const Mode& mode) const { return side * modes_.size() + modes_.row(mode.n, mode.l, mode.m); }
  std::uint16_t offset(int row) const { return static_cast<std::uint16_t>(row * limits_.row_scale); }

  BatchPlan& plan_;
  const Modes& modes_;
  BatchPlan::Limits limits_;
  Gaunt gaunt_;
  std::map<std::array<int, 3>, int> first_terms_;
  int like_entries_ = 0, unlike_entries_ = 0;
};

/// Lists entry(column, rate, power) for a strip, in the order of RadialSum.
template <class Entry>
void add_entries(const BatchPlan::Strip& strip, int block, int powers, const Entry& entry,
                 std::vector<double>& entries) {
  for (std::size_t first = 0; first < strip.columns.size(); first += block)
    for (int k = powers - 1; k >= 0; --k)
      for (std::size_t i = first; i < lesser(first + block, strip.columns.size()); ++i)
        for (int rate = 0; rate < strip.rate_count; ++rate)
          entries.push_back(strip.columns[i].copies * entry(strip.columns[i].modes, rate, k));
}

}  // namespace

BatchPlan::BatchPlan(const Modes& modes, int products, const Limits& limits) : block_(limits.radial_columns) {
  std::vector<ColumnGroup> groups = column_groups(modes, products, limits.angular_columns), batch;
  // A core wants long radial sums, so it takes one l_a at a time. A team wants many, so its batches have all l_a.
  if (!limits.for_team)
    std::stable_sort(groups.begin(), groups.end(),
                     [](const ColumnGroup& a, const ColumnGroup& b) { return a.la < b.la; });
  BatchPlanner planner(*this, modes, limits);
  int rows = 0;
  for (const ColumnGroup& group : groups) {
    if (!batch.empty() &&
        (rows + planner.rows_of(group) > limits.rows || (!limits.for_team && group.la != batch.back().la))) {
      planner.add_batch(std::exchange(batch, {}));
      rows = 0;
    }
    batch.push_back(group);
    rows += planner.rows_of(group);
  }
  planner.add_batch(batch);
}

std::vector<double> BatchPlan::like_entries(const CollisionTables& tables) const {
  std::vector<double> values;
  for (const Strip& strip : like_strips) {
    const ReducedTable& table = tables.like[static_cast<Species>(strip.side)];
    add_entries(
        strip, block_, 1,
        [&](const Sides<Mode>& modes, int rate, int) {
          return *table({strip.a.n + rate, strip.a.l, 0}, modes.first, modes.second);
        },
        values);
  }
  return values;
}

std::vector<double> BatchPlan::unlike_entries(const UnlikeEntries& entries) const {
  std::vector<double> values;
  for (const Strip& strip : unlike_strips)
    add_entries(
        strip, block_, unlike_terms(strip.a.degree()),
        [&](const Sides<Mode>& modes, int side, int k) {
          return entries.factor() * entries.polynomial(side, strip.a, modes)[k];
        },
        values);
  return values;
}

}  // namespace epochal
