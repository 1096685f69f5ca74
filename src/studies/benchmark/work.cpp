#include "studies/benchmark/work.hpp"

#include <algorithm>

#include "collision/unlike_entries.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// Multiply-adds of R's polynomials, without their negligible terms: Horner's steps, or under axial symmetry every
/// term, and the like entries.
double polynomial_work(const Modes& modes, const TableSet& tables) {
  const UnlikeEntries unlike(modes, tables);
  const std::vector<Mode> radial = Modes(modes.degree(), true).list();
  double work = 0;
  for (const Mode& a : radial)
    for (const Mode& b : radial)
      for (const Mode& c : radial) {
        if (!couples(a.l, b.l, c.l)) continue;
        for (const Species s : both_species) {
          int terms = 0;
          for (int k = 0; k < unlike_terms(a.degree()); ++k) terms += unlike.is_minor(s, a, b, c, k) ? 0 : 1;
          work += modes.axial() ? terms + 0.5 : greater(terms - 1, 0);
        }
      }
  return work;
}

/// Multiply-adds of the radial and the angular sums of three l, with l_b <= l_c. See TilePlan.
double tile_work(const Modes& modes, int la, int lb, int lc) {
  double entries = 0, flops = 0;  // Those of W that are not zero, and what it takes to make them
  for (int ma = 0; ma <= la; ++ma)
    for (int mb = greater(0, ma - lc); mb <= lb; ++mb) {
      entries += (ma > 0 ? 2 : 1) * (mb > 0 ? 2 : 1);
      flops += ma > 0 && mb > 0 && ma + mb <= lc ? 8 : ma == mb ? 1 : 2;
    }
  const double na = modes.run_length(la), nb = modes.run_length(lb), orders = lb < lc ? 2 : 1;
  const double each_species = (1 + orders) * modes.runs(lb) * na * nb + flops / 2 + orders * entries * na;
  return 2 * each_species * modes.run_length(lc);
}

double contraction_work(const Modes& modes, const TableSet& tables) {
  double work = polynomial_work(modes, tables);
  for (int la = 0; !modes.axial() && la <= modes.degree(); ++la)
    for (int lb = 0; lb <= modes.degree(); ++lb)
      for (int lc = lb; lc <= modes.degree(); ++lc)
        if (couples(la, lb, lc)) work += tile_work(modes, la, lb, lc);
  return work;
}

/// Multiply-adds of the linear operations on one species.
struct Tally {
  double raising[3] = {}, shift = 0, rescale = 0, solves = 0;
  double conversion = 0, lines = 0;  ///< To or from the Monomials, and a change of frame in them
};

Tally tally_of(const Modes& modes) {
  const std::vector<Mode> list = modes.list();
  const Gaunt gaunt(modes.degree());
  Tally tally;
  for (const Mode& to : list) {
    tally.rescale += 0.5 + to.n;
    tally.lines += 0.5 + to.degree();
    tally.conversion += static_cast<double>(std::count_if(list.begin(), list.end(), [&](const Mode& other) {
      return other.degree() == to.degree() && reflection_sign(other, 1) == reflection_sign(to, 1) &&
             reflection_sign(other, 2) == reflection_sign(to, 2);
    }));
    for (const Mode& from : list)
      for (int axis = 0; from.degree() + 1 == to.degree() && axis < modes.components(); ++axis) {
        if (gaunt(to, list[modes.momentum(axis)], from) == 0) continue;
        ++tally.raising[axis];
        tally.shift += modes.degree() - from.degree();
      }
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
  const Tally t = tally_of(modes);
  const double size = modes.size(), raising = t.raising[0] + t.raising[1] + t.raising[2];
  const double state = 2.0 * modes.rows() * sizeof(double);
  // Of both species: a change of frame into the working form, and a conversion back.
  const double reframe = t.rescale + (modes.axial() ? t.rescale + t.shift : t.conversion + t.lines);
  const double back = modes.axial() ? 0 : t.conversion;

  const double collision = contraction_work(modes, TableSet::of_species(tables, problem.model)) + 2 * t.shift;
  const double penalty = 2 * t.solves + 4 * size + raising;
  const double moments = 2 * (reframe + back) + 2 * t.rescale + t.shift + 2 * 6.5 * size;
  double transport = problem.grid.axes > 0 ? back : 0;
  for (int axis = 0; axis < problem.grid.axes; ++axis) {
    // Each species has one slope, two face values and two fluxes a mode; the stiff transport does the modes of one.
    transport += 4 * reframe + 2 * (2 * t.raising[axis] + 8 * size) + 2 * (t.rescale + t.raising[axis] + size);
  }
  return {{{2 * collision, 2 * state},
           {2 * penalty, 4 * state},
           {2 * moments, 7 * state},
           {2 * transport, problem.grid.axes > 0 ? 3.5 * state : 0}}};
}

}  // namespace epochal
