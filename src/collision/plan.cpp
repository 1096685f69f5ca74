#include "collision/plan.hpp"

#include <cmath>

#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// The first m_b in the convolution for one m_a, and the weight of each term.
struct Convolution {
  int first_m;
  std::vector<double> weights;
};

Convolution convolution(const Modes& modes, const Gaunt& gaunt, int la, int ma, int lb, int lc) {
  // Swapping m_b and m_c gives nothing new if m_a = 0, or if l_b = l_c.
  const bool folded = ma == 0 || lb == lc;
  Convolution result{folded ? (ma + 1) / 2 : greater(-lb, ma - lc), {}};
  for (int mb = result.first_m; mb <= lesser(modes.top_m(lb), ma + lc); ++mb) {
    const int mc = ma - mb;
    const int root_twos = (ma != 0 ? 1 : 0) - (mb != 0 ? 1 : 0) - (mc != 0 ? 1 : 0);  // Real harmonics carry these.
    // A tile stands for both orders of its two l, which are one order if they are equal.
    const Wide copies = (folded && mb != mc ? 2 : 1) * (lb == lc ? 0.5L : 1);
    result.weights.push_back(
        static_cast<double>(copies * std::sqrt(std::ldexp(Wide(1), root_twos)) * gaunt.polar(la, ma, lb, mb, lc, mc)));
  }
  return result;
}

class Planner {
 public:
  Planner(ContractionPlan& plan, const Modes& modes, const CollisionTables& tables, double unlike_factor)
      : plan_(plan), modes_(modes), tables_(tables), unlike_factor_(unlike_factor), gaunt_(modes.degree()) {}

  void add_tiles(int la, int lb, int lc, int tile_height) {
    const std::int32_t first_weight = end_of(plan_.weights);
    std::vector<Convolution> sums;
    for (int ma = 0; ma <= modes_.top_m(la); ++ma) {
      sums.push_back(convolution(modes_, gaunt_, la, ma, lb, lc));
      plan_.weights.insert(plan_.weights.end(), sums.back().weights.begin(), sums.back().weights.end());
    }
    // The run of l_b, which is the longer, is cut into pieces of nearly equal height.
    const int length = modes_.run_length(lb), pieces = (length + tile_height - 1) / tile_height;
    for (int piece = 0; piece < pieces; ++piece)
      for (int nc = 0; nc < modes_.run_length(lc); ++nc) {
        const Mode b = {piece * length / pieces, lb, 0}, c = {nc, lc, 0};
        const int height = (piece + 1) * length / pieces - b.n;
        plan_.tiles.push_back({end_of(plan_.spans), first_weight, end_of(plan_.entries), word(complex_rows * length),
                               word(complex_rows * modes_.run_length(lc)), word(height),
                               word(b.degree() + c.degree())});
        for (int ma = 0; ma <= modes_.top_m(la); ++ma)
          plan_.spans.push_back({word(complex_rows * modes_.row(b.n, lb, sums[ma].first_m)),
                                 word(complex_rows * modes_.row(nc, lc, ma - sums[ma].first_m)),
                                 word(end_of(sums[ma].weights))});
        for (int na = 0; na < modes_.run_length(la); ++na) add_entries({na, la, 0}, b, height, c);
      }
  }

 private:
  static std::int16_t word(int value) { return static_cast<std::int16_t>(value); }

  template <class List>
  static std::int32_t end_of(const List& list) {
    return static_cast<std::int32_t>(list.size());
  }

  void add_entries(const Mode& a, const Mode& first_b, int height, const Mode& c) {
    const auto for_each_entry = [&](const auto& visit) {
      for (const Species s : both_species)
        for (Mode b = first_b; b.n < first_b.n + height; ++b.n) visit(s, b);
    };
    for_each_entry([&](Species s, const Mode& b) { plan_.entries.push_back(2 * *tables_.like[s](a, b, c)); });
    for (int k = a.degree(); k >= 0; --k)
      for_each_entry([&](Species s, const Mode& b) {
        for (const Species of_b : both_species)  // A table takes its own species first.
          plan_.entries.push_back(unlike_factor_ *
                                  (of_b == s ? tables_.unlike[s](a, b, c) : tables_.unlike[s](a, c, b))[k]);
      });
  }

  ContractionPlan& plan_;
  const Modes& modes_;
  const CollisionTables& tables_;
  double unlike_factor_;
  Gaunt gaunt_;
};

}  // namespace

ContractionPlan::ContractionPlan(const Modes& modes, const CollisionTables& tables, double unlike_factor,
                                 int tile_height) {
  Planner planner(*this, modes, tables, unlike_factor);
  for (int la = 0; la <= modes.degree(); ++la) {
    first_tile.push_back(static_cast<int>(tiles.size()));
    for (int lb = 0; lb <= modes.degree(); ++lb)
      for (int lc = lb; lc <= modes.degree(); ++lc)
        if (couples(la, lb, lc)) planner.add_tiles(la, lb, lc, tile_height);
  }
  first_tile.push_back(static_cast<int>(tiles.size()));
}

}  // namespace epochal
