#include "benchmark/work.hpp"

#include <algorithm>
#include <cmath>

#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// Multiply-adds of the operations on one species.
struct Tally {
  double first_stage = 0, second_stage = 0, polynomials = 0;
  double raising[3] = {}, shift = 0, rescale = 0, solves = 0;
};

/// Horner's steps over the terms that are above rounding at equal temperatures.
int polynomial_steps(const double* terms, int count) {
  const double largest =
      std::abs(*std::max_element(terms, terms + count, [](double a, double b) { return std::abs(a) < std::abs(b); }));
  return greater(static_cast<int>(std::count_if(terms, terms + count,
                                                [&](double term) { return std::abs(term) > 0x1p-53 * largest; })) -
                     1,
                 0);
}

void tally_triple(const Modes& modes, const Gaunt& gaunt, const CollisionTables& tables, const Mode& a, const Mode& b,
                  const Mode& c, Tally& tally) {
  if (a.m == 0 && b.m == 0 && c.m == 0) {
    tally.second_stage += modes.runs(a.l);
    for (const Species s : both_species)
      tally.polynomials += polynomial_steps(tables.unlike[s](a, b, c), a.degree() + 1);
  }
  const bool raises = b.degree() == 1 && a.degree() == c.degree() + 1;
  if ((a.n > 0 && !raises) || gaunt(a, b, c) == 0) return;
  if (a.n == 0) ++tally.first_stage;
  if (!raises) return;
  ++tally.raising[b.m < 0 ? 2 : b.m];
  tally.shift += modes.degree() - a.degree() + 1;
}

Tally tally_of(const Modes& modes, const CollisionTables& tables) {
  const std::vector<Mode> list = modes.list();
  const Gaunt gaunt(modes.degree());
  Tally tally;
  for (const Mode& a : list) {
    tally.rescale += 0.5 + a.n;
    for (const Mode& b : list)
      for (const Mode& c : list)
        if (couples(a.l, b.l, c.l) && (std::abs(a.m) == std::abs(b.m) + std::abs(c.m) ||
                                       std::abs(a.m) == std::abs(std::abs(b.m) - std::abs(c.m))))
          tally_triple(modes, gaunt, tables, a, b, c, tally);
  }
  for (int l = 0; l <= modes.degree(); ++l) {
    const double size = modes.run_length(l);
    tally.solves += size * size * (2 + size / 3 + modes.runs(l));  // Assembly, factors and substitution
  }
  return tally;
}

}  // namespace

std::array<Work, all_substeps.size()> needed_work(const Problem& problem, const CollisionTables& tables) {
  const Modes modes = problem.modes();
  const Tally t = tally_of(modes, tables);
  const double size = modes.size(), raising = t.raising[0] + t.raising[1] + t.raising[2];
  const double state = 2.0 * modes.rows() * sizeof(double), reframe = 2 * t.rescale + t.shift;

  // The unlike operators share their first stage. Each like one needs half of both stages.
  const double collision = 2 * t.first_stage + 3 * t.second_stage + t.polynomials + 2 * t.shift;
  const double penalty = 2 * t.solves + 4 * size + raising;
  const double moments = 3 * reframe + 2 * 6.5 * size;
  double transport = 0;
  for (int axis = 0; axis < problem.grid.axes; ++axis) {
    // Each species has one slope, two face values and two fluxes a mode; the drive does half the modes of one.
    transport += 4 * reframe + 2 * (2 * t.raising[axis] + 8 * size) + t.rescale + t.raising[axis] + size;
  }
  return {{{2 * collision, 2 * state},
           {2 * penalty, 4 * state},
           {2 * moments, 7 * state},
           {2 * transport, problem.grid.axes > 0 ? 3.5 * state : 0}}};
}

}  // namespace epochal
