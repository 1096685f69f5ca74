#include "collision/tile_plan.hpp"

#include <cmath>

#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

class TilePlanner {
 public:
  TilePlanner(TilePlan& plan, const Modes& modes, const TableSet& tables)
      : plan_(plan), modes_(modes), tables_(tables), gaunt_(modes.degree()) {}

  void add_tiles(int la, int lb, int lc, int tile_height) {
    const int first_weight = static_cast<int>(plan_.weights.size()), orders = lb < lc ? 2 : 1;
    add_weights(la, lb, lc);
    // The run of l_a is cut into pieces of nearly equal height.
    const int length = modes_.run_length(la), pieces = (length + tile_height - 1) / tile_height;
    for (int piece = 0; piece < pieces; ++piece)
      for (int nc = 0; nc < modes_.run_length(lc); ++nc) {
        const Mode a = {piece * length / pieces, la, 0}, c = {nc, lc, 0};
        const int height = (piece + 1) * length / pieces - a.n;
        plan_.tiles.push_back({first_weight, static_cast<int>(plan_.entries.size()), a.n, height, lb, lc,
                               modes_.run_length(lb), ComplexForm::centre(modes_, 0, lb),
                               ComplexForm::centre(modes_, nc, lc), a.degree(), a.degree() + lb + c.degree()});
        plan_.partial_rows = greater(plan_.partial_rows, 2 * (lb + 1) * height * 2 * orders);
        for (int na = a.n; na < a.n + height; ++na) add_entries({na, la, 0}, lb, c, orders);
      }
  }

 private:
  void add_weights(int la, int lb, int lc) {
    for (int ma = 0; ma <= la; ++ma)
      for (int mb = 0; mb <= lb; ++mb) {
        const auto add = [&](int mc) {
          plan_.weights.push_back(mc > lc ? 0 : static_cast<double>(gaunt_({0, la, ma}, {0, lb, mb}, {0, lc, mc})));
        };
        add(std::abs(mb - ma));
        if (ma > 0 && mb > 0) add(ma + mb);
      }
  }

  void add_entries(const Mode& a, int lb, const Mode& c, int orders) {
    const int length = modes_.run_length(lb);
    for (const Species s : both_species)
      for (int nb = 0; nb < length; ++nb) plan_.entries.push_back(orders * *(*tables_.like[s])(a, {nb, lb, 0}, c));
    for (int k = unlike_terms(a.degree()) - 1; k >= 0; --k)
      for (const Species s : both_species)
        for (int order = 0; order < orders; ++order)
          for (Mode b = {0, lb, 0}; b.n < length; ++b.n)  // A table takes its own species first.
            plan_.entries.push_back(tables_.unlike_factor *
                                    (order == 0 ? (*tables_.unlike[s])(a, c, b) : (*tables_.unlike[s])(a, b, c))[k]);
  }

  TilePlan& plan_;
  const Modes& modes_;
  const TableSet& tables_;
  Gaunt gaunt_;
};

}  // namespace

TilePlan::TilePlan(const Modes& modes, const TableSet& tables, int tile_height) {
  TilePlanner planner(*this, modes, tables);
  for (int la = 0; la <= modes.degree(); ++la) {
    first_tile.push_back(static_cast<int>(tiles.size()));
    for (int lb = 0; lb <= modes.degree(); ++lb)
      for (int lc = lb; lc <= modes.degree(); ++lc)
        if (couples(la, lb, lc)) planner.add_tiles(la, lb, lc, tile_height);
  }
  first_tile.push_back(static_cast<int>(tiles.size()));
}

}  // namespace epochal
