// The collision terms in a pack of cells.
#pragma once

#include "collision/encounters.hpp"
#include "collision/panel_contraction.hpp"
#include "collision/tile_contraction.hpp"
#include "state/hot_part.hpp"
#include "state/mixture.hpp"

namespace epochal {

/// `Contraction` is PanelContraction under axial symmetry, and otherwise TileContraction.
template <class Contraction>
class CollisionKernel {
 public:
  /// Without a closure there is never a hot part, and the light frames rest.
  CollisionKernel(const Basis& basis, const Model& model, const CollisionTables& tables, bool with_closure)
      : basis_(basis),
        species_(basis, TableSet::of_species(tables, rate_factors(model).unlike)),
        parts_{species_, species_},
        like_factors_(rate_factors(model).like),
        gamma_(model.gamma),
        epsilon_(model.epsilon),
        with_closure_(with_closure),
        light_frames_move_(with_closure && moving_frames(model).light) {
    if (with_closure) parts_.light = parts_.heavy = Contraction(basis, TableSet::of_parts(tables, light));
    if (with_closure && tables.like_parts.heavy != tables.like_parts.light)
      parts_.heavy = Contraction(basis, TableSet::of_parts(tables, heavy));
    for (const Encounters encounters : {Encounters::all, Encounters::like, Encounters::unlike})
      pairs_[static_cast<int>(encounters)] =
          upload("epochal::collision::pairs", part_pairs(encounters, light_frames_move_));
  }

  int scratch_rows() const {
    const int for_parts = with_closure_ ? 4 * basis_.size() + workers * RunSplit::scratch_rows(basis_) : 0;
    return 4 * basis_.size() + species_.scratch_rows(basis_) + for_parts;
  }

  /// Writes the rates of the modes of `f`, whose rows end with their frames.
  KOKKOS_INLINE_FUNCTION void operator()(Team& team, const PerSpecies<ConstRows>& f, const PerSpecies<HotPart>& hot,
                                         const PerSpecies<Rows>& rate, Encounters encounters = Encounters::all) const {
    const int size = basis_.size();
    Work work = {f, {}, {team.take(size), team.take(size)}, team.take(size), team.take(size)};
    Team rest = team;
    if (hot.light.any || hot.heavy.any) {
      const Rows scratch = rest.take_own(RunSplit::scratch_rows(basis_));
      for (int species = 0; species < 2; ++species) {
        const auto s = static_cast<Species>(species);
        const Rows core = rest.take(size), hot_modes = rest.take(size);
        split(team, basis_, hot[s], f[s], core, hot_modes, scratch);
        work.core[s] = core;
        work.hot[s] = hot_modes;
      }
    }
    const Table<PartPair>& pairs = pairs_[static_cast<int>(encounters)];
    for (int i = 0; i < pairs.extent_int(0); ++i)
      if (acts(pairs(i), hot)) collide(rest, pairs(i), f, hot, work, rate, i == 0);
  }

 private:
  struct Work {
    PerSpecies<ConstRows> core, hot;
    PerSpecies<Rows> terms;
    Rows spare, moved;
  };

  KOKKOS_INLINE_FUNCTION bool acts(const PartPair& pair, const PerSpecies<HotPart>& hot) const {
    if (pair.of_one_species() && like_factors_[pair.parts.light.species] == 0) return false;
    const auto present = [&](const Part& part) { return !part.hot || hot[part.species].any; };
    const bool first = present(pair.parts.light), second = present(pair.parts.heavy);
    return pair.between ? first && second : first || second;
  }

  /// Adds the terms of one pair to `rate`, or sets it to them. The team is a copy, so its scratch serves every pair.
  KOKKOS_FORCEINLINE_FUNCTION void collide(Team team, const PartPair& pair, const PerSpecies<ConstRows>& f,
                                           const PerSpecies<HotPart>& hot, const Work& work,
                                           const PerSpecies<Rows>& rate, bool first) const {
    const bool one_species = pair.of_one_species();
    const double epsilon = one_species ? 1 : epsilon_;
    PerSpecies<Real> theta;
    PerSpecies<ConstRows> operands;
    for (int side = 0; side < 2; ++side) {
      const auto s = static_cast<Species>(side);
      const Part& part = pair.parts[s];
      theta[s] = f[part.species][basis_.frame_temperature()] * (part.hot ? hot[part.species].ratio : uniform(1));
      operands[s] = (part.hot ? work.hot : work.core)[part.species];
    }
    const CollisionScales scales = scales_of(pair, theta, epsilon);

    // Unlike parts meet at a velocity between theirs, so that an observer's own does not matter.
    const int shifted = !pair.between || one_species ? 0 : light_frames_move_ ? 2 : 1;
    const Real spread = theta.light + (light_frames_move_ ? square(epsilon) : 0) * theta.heavy;
    const PerSpecies<Real> per_slip = {sqrt(theta.light) / spread, -epsilon * sqrt(theta.heavy) / spread};
    const auto shift_by = [&](Real scale, ConstRows in, Rows out) {
      Real offset[3];
      for (int axis = 0; axis < 3; ++axis)
        offset[axis] = scale * (f.light[basis_.frame_velocity(axis)] - epsilon * f.heavy[basis_.frame_velocity(axis)]);
      shift(team, basis_, offset, in, out, work.spare);
    };
    for (int side = 0; side < shifted; ++side) {
      const auto s = static_cast<Species>(side);
      shift_by(per_slip[s], operands[s], work.terms[s]);
      operands[s] = work.terms[s];
    }
    (one_species ? parts_[pair.parts.light.species] : species_)(team, basis_, scales, operands, work.terms);

    // The light rows of momentum and energy would come out of a cancellation. The heavy ones do not.
    team.single([&] {
      const Real speeds = sqrt(scales.temperature_ratio.light) / epsilon;
      for (int axis = 0; axis < basis_.components(); ++axis)
        work.terms.light[basis_.momentum(axis)] = -speeds * work.terms.heavy[basis_.momentum(axis)];
      work.terms.light[Modes::energy] = -scales.temperature_ratio.light * work.terms.heavy[Modes::energy];
    });
    for (int side = 0; side < 2; ++side) {
      const auto s = static_cast<Species>(side);
      const Part& part = pair.parts[s];
      const Rows terms = side < shifted ? work.moved : work.terms[s], sum = rate[part.species];
      if (side < shifted) shift_by(-per_slip[s], work.terms[s], terms);
      if (part.hot) rescale(team, basis_, hot[part.species].ratio, terms, terms);
      if (one_species) team.single([&] { clear_conserved(basis_, terms); });  // They cancel between the two.
      team.parallel_for(basis_.size(), [&](int row) { sum[row] = first ? terms[row] : sum[row] + terms[row]; });
    }
  }

  KOKKOS_FORCEINLINE_FUNCTION CollisionScales scales_of(const PartPair& pair, const PerSpecies<Real>& theta,
                                                        double epsilon) const {
    const Real spread = theta.light + square(epsilon) * theta.heavy, unit = (1 + square(epsilon)) / spread;  // S^2
    const double factor = pair.of_one_species() ? like_factors_[pair.parts.light.species] : 1;
    const Real unlike = factor * half_power(spread, gamma_) / unit;
    const auto like = [&](Species s) { return (pair.like[s] ? like_factors_[s] : 0) * half_power(theta[s], gamma_); };
    return {{sqrt(theta.light * unit), sqrt(theta.heavy * unit)},
            {theta.heavy / theta.light, theta.light / theta.heavy},
            {unlike / theta.light, unlike / theta.heavy},
            {like(light), like(heavy)},
            pair.like.light || pair.like.heavy,
            pair.between};
  }

  Basis basis_;
  Contraction species_;
  PerSpecies<Contraction> parts_;
  Table<PartPair> pairs_[3];  ///< For each of the Encounters
  PerSpecies<double> like_factors_;
  double gamma_, epsilon_;
  bool with_closure_, light_frames_move_;
};

}  // namespace epochal
