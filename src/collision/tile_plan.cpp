#include "collision/tile_plan.hpp"

#include <algorithm>
#include <utility>

#include "collision/unlike_entries.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

std::uint16_t short_index(int value) { return static_cast<std::uint16_t>(value); }
std::uint8_t tiny_index(int value) { return static_cast<std::uint8_t>(value); }

class TilePlanner {
 public:
  TilePlanner(TilePlan& plan, const Modes& modes, const TableSet& tables, const TilePlan::Limits& limits)
      : plan_(plan), modes_(modes), tables_(tables), unlike_(modes, tables), limits_(limits), gaunt_(modes.degree()) {}

  void add_batches(int lb, int lc) {
    batch_ = {lb, lc, lb < lc && tables_.has_unlike() ? 2 : 1, ComplexForm::first(modes_, lb), 0, 0, 0, 0};
    for (int la = lc - lb; la <= lesser(lb + lc, modes_.degree()); la += 2) {
      const int first_term = add_terms(la);
      // The run of l_a is cut into pieces of nearly equal height.
      const int length = modes_.run_length(la), pieces = (length + limits_.height - 1) / limits_.height;
      for (int piece = 0; piece < pieces; ++piece) {
        const int first = piece * length / pieces;
        add_tile({first, la, 0}, (piece + 1) * length / pieces - first, first_term);
      }
    }
    close_batch();
  }

 private:
  /// A tile is a few consecutive n_a, with as many n_c as a batch has room for.
  void add_tile(const Mode& a, int height, int first_term) {
    const int each = modes_.runs(batch_.lb) * 2 * batch_.orders * height, length = modes_.run_length(batch_.lc);
    for (int nc = 0; nc < length;) {
      if (rows_ + (length - nc) * each > limits_.partial_rows) close_batch();
      const int count = std::clamp(limits_.partial_rows / each, 1, length - nc);
      const int first_c = ComplexForm::first(modes_, batch_.lc) + nc * ComplexForm::step * (batch_.lc + 1);
      for (Mode twin = a; twin.m <= a.l; ++twin.m) add_angular_sum(twin, height, first_term, first_c, count);
      for (const int end = nc + count; nc < end; ++nc, rows_ += each)
        for (int i = 0; i < height; ++i)
          add_radial_sum({a.n + i, a.l, 0}, {nc, batch_.lc, 0}, rows_ + 2 * batch_.orders * i,
                         2 * batch_.orders * height);
      if (nc < length) close_batch();  // No two sums of a batch may add to the same rates.
    }
  }

  void add_angular_sum(const Mode& a, int height, int first_term, int first_c, int c_count) {
    const int lb = batch_.lb, lc = batch_.lc, first_m = limits_.alike ? 0 : greater(a.m - lc, 0);
    const int twins = limits_.alike ? lb : std::clamp(lc - a.m, 0, lb), first_twin = greater(first_m, 1);
    angular_.push_back({first_term + a.m * (lb + 1) + first_m, offset(rows_), offset(first_c),
                        offset(modes_.row(a.n, a.l, a.m)), offset(modes_.row(a.n, a.l, -a.m)),
                        offset((2 * first_twin - 1) * 2 * batch_.orders * height), tiny_index(height),
                        tiny_index(c_count), first_m == 0, tiny_index(twins), tiny_index(lb + 1 - first_twin - twins)});
  }

  void close_batch() {
    if (rows_ == 0) return;
    // Those of m_a = 0 lie together, so that the workers of a warp go the same way.
    std::stable_partition(angular_.begin(), angular_.end(),
                          [](const AngularSum& sum) { return sum.cosine != sum.sine; });
    batch_.radial_count = static_cast<int>(radial_.size());
    batch_.angular_count = static_cast<int>(angular_.size());
    batch_.first_radial = append(radial_, plan_.radial_sums);
    batch_.first_angular = append(angular_, plan_.angular_sums);
    plan_.batches.push_back(batch_);
    plan_.partial_rows = greater(plan_.partial_rows, std::exchange(rows_, 0));
  }

  template <class Sum>
  static int append(std::vector<Sum>& some, std::vector<Sum>& all) {
    const auto first = static_cast<int>(all.size());
    all.insert(all.end(), some.begin(), some.end());
    some.clear();
    return first;
  }

  int add_terms(int la) {
    const auto first = static_cast<int>(plan_.terms.size());
    const int lb = batch_.lb, lc = batch_.lc;
    const auto place = [&](int mc) { return offset(lesser(mc, lc) * ComplexForm::step); };
    for (int ma = 0; ma <= la; ++ma)
      for (int mb = 0; mb <= lb; ++mb) {
        const auto weight = [&](int mc) {
          return mc > lc ? 0 : static_cast<double>(gaunt_({0, la, ma}, {0, lb, mb}, {0, lc, mc}));
        };
        const int near = std::abs(mb - ma);
        const double of_near = weight(near);
        plan_.terms.push_back({of_near, mb < ma ? -of_near : of_near, weight(ma + mb), place(near), place(ma + mb)});
      }
    return first;
  }

  void add_radial_sum(const Mode& a, const Mode& c, int first_partial, int partial_step) {
    radial_.push_back({{add_entries(light, a, c), add_entries(heavy, a, c)},
                       offset(first_partial),
                       offset(partial_step),
                       offset(RadialFactors::like(modes_, a.degree() + batch_.lb + c.degree()))});
  }

  RadialSum::Entries add_entries(Species s, const Mode& a, const Mode& c) {
    const auto first = static_cast<int>(plan_.entries.size());
    const int lb = batch_.lb, length = modes_.run_length(lb);
    for (int nb = 0; nb < length; ++nb)
      plan_.entries.push_back((lb < c.l ? 2 : 1) * *(*tables_.like[s])(a, {nb, lb, 0}, c));
    const auto for_each_polynomial = [&](const auto& visit) {
      for (int order = 0; order < batch_.orders; ++order)
        for (Mode b = {0, lb, 0}; b.n < length; ++b.n) order == 0 ? visit(c, b) : visit(b, c);
    };
    const auto is_minor = [&](int k) {
      bool minor = true;
      for_each_polynomial(
          [&](const Mode& own, const Mode& other) { minor = minor && unlike_.is_minor(s, a, own, other, k); });
      return minor;
    };
    int lowest = 0, end = tables_.has_unlike() ? unlike_terms(a.degree()) : 0;
    while (end > 0 && is_minor(end - 1)) --end;
    while (lowest < end && is_minor(lowest)) ++lowest;
    for (int k = end - 1; k >= lowest; --k)
      for_each_polynomial(
          [&](const Mode& own, const Mode& other) { plan_.entries.push_back(unlike_(s, a, own, other, k)); });
    return {first, short_index(end - lowest), offset(RadialFactors::power(lowest))};
  }

  std::uint16_t offset(int row) const { return short_index(row * limits_.row_scale); }

  TilePlan& plan_;
  const Modes& modes_;
  const TableSet& tables_;
  UnlikeEntries unlike_;
  TilePlan::Limits limits_;
  Gaunt gaunt_;
  TileBatch batch_ = {};
  std::vector<RadialSum> radial_;
  std::vector<AngularSum> angular_;
  int rows_ = 0;
};

}  // namespace

TilePlan::TilePlan(const Modes& modes, const TableSet& tables, const Limits& limits) {
  TilePlanner planner(*this, modes, tables, limits);
  for (int lb = 0; lb <= modes.degree(); ++lb)
    for (int lc = lb; lc <= modes.degree(); ++lc) planner.add_batches(lb, lc);
}

}  // namespace epochal
