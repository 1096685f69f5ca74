#include "studies/benchmark/work.hpp"

#include <algorithm>

#include "collision/unlike_entries.hpp"
#include "schemes/table.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// Multiply-adds of the terms of R's polynomials: Horner's steps, or under axial symmetry every term that is not
/// negligible.
double polynomial_work(const Problem& problem, const CollisionTables& tables, const Mode& a, const Sides<Mode>& pair,
                       const NegligibleEntries& negligible) {
  if (!problem.velocity.axial) return 2 * (unlike_terms(a.degree()) - 1);
  const UnlikeEntries entries(tables, two_species, 1);
  const bool prunes = problem.regime().prunes_collisions();
  double terms = 0;
  for (const int side : {0, 1})
    for (int k = 0; k < unlike_terms(a.degree()); ++k) {
      const double coefficient = entries.polynomial(side, a, pair)[k];
      terms += coefficient == 0 || (prunes && negligible(side, a, pair, k, coefficient)) ? 0 : 1;
    }
  return terms;
}

/// The entries of G that are not zero, once the sum over m_c is made.
double angular_work(const Modes& modes, int la, int lb, int lc) {
  double entries = 0;
  for (int ma = modes.least_m(la); ma <= la; ++ma)
    for (int mb = modes.least_m(lb); mb <= lb; ++mb) entries += std::abs(std::abs(ma) - std::abs(mb)) <= lc ? 1 : 0;
  return entries;
}

/// A pair of radial modes has one unlike product, which serves two rates, and half of a like product in each species.
double contraction_work(const Problem& problem, const CollisionTables& tables) {
  const Modes modes = problem.modes();
  const std::vector<Mode> radial = Modes(modes.degree(), true).list();
  const UnlikeEntries entries(tables, two_species, 1);
  const NegligibleEntries negligible(entries, modes.degree(), problem.model.epsilon);
  double work = 0;
  for (const Mode& a : radial)
    for (const Mode& b : radial)
      for (const Mode& c : radial) {
        if (!couples(a.l, b.l, c.l) || b.degree() + c.degree() > products_of(problem)) continue;
        work += polynomial_work(problem, tables, a, {b, c}, negligible) + (modes.axial() ? 1 : 3 * modes.runs(a.l));
        if (a.n == 0 && !modes.axial()) work += 2 * angular_work(modes, a.l, lesser(b.l, c.l), greater(b.l, c.l));
      }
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
  // A moving frame takes a conversion each way, but under axial symmetry.
  const double conversion = modes.axial() ? 0 : t.conversion,
               shift = modes.axial() ? t.shift : 2 * conversion + t.lines;
  const double heavy_change = modes.axial() ? t.rescale + t.shift : t.lines;

  const double collision = contraction_work(problem, tables) + 2 * shift;
  const double penalty = 2 * t.solves + 4 * size + raising;
  const double moments = 3 * (t.rescale + heavy_change) + 6 * conversion + 2 * 6.5 * size;
  const int axes = problem.grid.axes;
  double transport = (axes > 1 ? 4 : 5 * axes) * conversion;
  for (int axis = 0; axis < axes; ++axis) {
    // Each species has one slope, two face values and two fluxes a mode; the stiff transport does the modes of one.
    transport += 4 * (t.rescale + heavy_change) + 2 * ((axes > 1 ? 2 * size : 2 * t.raising[axis]) + 8 * size) +
                 2 * (t.rescale + t.raising[axis] + size);
  }
  return {{{2 * collision, 2 * state},
           {2 * penalty, 4 * state},
           {2 * moments, 7 * state},
           {2 * transport, problem.grid.axes > 0 ? 3.5 * state : 0}}};
}

}  // namespace epochal
