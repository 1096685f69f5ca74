#include "velocity/basis.hpp"

#include <algorithm>

#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

std::uint16_t offset_of(int row) { return static_cast<std::uint16_t>(row * pack_width); }

/// The entries that lead to a mode from the run of another l and n.
Rung::Side side_of(const Modes& modes, const Gaunt& gaunt, const Mode& to, int n, int l) {
  Rung::Side side = {};
  for (int axis = 0; axis < modes.components(); ++axis) {
    int slot = axis == 0 ? 0 : 2 * axis - 1;
    for (int m = -modes.top_m(l); m <= modes.top_m(l); ++m) {
      const Mode from = {n, l, m};
      const Wide mean = gaunt({0, 1, axis == 2 ? -1 : axis}, from, to);
      if (mean == 0) continue;
      const Wide norms = burnett_norm(n, l) / burnett_norm(to.n, to.l);
      side.weight[slot] =
          static_cast<double>(mean * burnett_norm(0, 1) * (from.degree() < to.degree() ? norms : 1 / norms));
      side.source[slot++] = offset_of(modes.row(n, l, m));
    }
  }
  return side;
}

/// The rows of the raising (step = 1) or the lowering (step = -1) operators.
std::vector<Rung> ladder_rungs(const Modes& modes, int step) {
  const Gaunt gaunt(modes.degree());
  std::vector<Rung> rungs;
  for (const Mode& to : modes.list()) {
    Rung rung = {{}, offset_of(static_cast<int>(rungs.size())), 0};
    const int degree = to.degree() - step;
    for (const int l : {to.l - 1, to.l + 1})
      if (l >= 0 && l <= degree && degree <= modes.degree())
        rung.sides[rung.side_count++] = side_of(modes, gaunt, to, (degree - l) / 2, l);
    rungs.push_back(rung);
  }
  return rungs;
}

std::vector<Rung> by_degree(const Modes& modes, std::vector<Rung> rungs) {
  const std::vector<Mode> list = modes.list();
  const auto degree = [&](const Rung& rung) { return list[rung.target / pack_width].degree(); };
  std::stable_sort(rungs.begin(), rungs.end(), [&](const Rung& a, const Rung& b) { return degree(a) < degree(b); });
  return rungs;
}

std::vector<double> radial_steps(const std::vector<Mode>& list) {
  std::vector<double> steps;
  steps.reserve(list.size());
  for (const Mode& mode : list)
    steps.push_back(mode.n > 0 ? std::sqrt((2 * mode.n + 2 * mode.l + 1) / (2.0 * mode.n)) : 0);
  return steps;
}

}  // namespace

Basis::Basis(const Modes& modes)
    : Modes(modes),
      modes_(upload("epochal::basis::modes", modes.list())),
      raising_(upload("epochal::basis::raising", ladder_rungs(modes, 1))),
      lowering_(upload("epochal::basis::lowering", ladder_rungs(modes, -1))),
      raising_by_degree_(upload("epochal::basis::raising_by_degree", by_degree(modes, ladder_rungs(modes, 1)))),
      radial_steps_(upload("epochal::basis::radial_steps", radial_steps(modes.list()))) {}

}  // namespace epochal
