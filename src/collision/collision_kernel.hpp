// The collision terms in a pack of cells.
#pragma once

#include <algorithm>

#include "collision/encounters.hpp"
#include "collision/panel_contraction.hpp"
#include "collision/tile_contraction.hpp"
#include "state/hot_part.hpp"
#include "state/mixture.hpp"
#include "velocity/reframer.hpp"

namespace epochal {

/// `Contraction` is PanelContraction under axial symmetry, and otherwise TileContraction.
template <class Contraction>
class CollisionKernel {
 public:
  /// Without a closure there is never a hot part, and the light frames rest.
  CollisionKernel(const Basis& basis, const Model& model, const CollisionTables& tables, bool with_closure)
      : basis_(basis),
        species_(basis, TableSet::of_species(tables, model)),
        warm_species_(species_),
        like_(basis, TableSet::of_like(tables)),
        parts_{species_, species_},
        like_factors_(rate_factors(model).like),
        gamma_(model.gamma),
        epsilon_(model.epsilon),
        with_closure_(with_closure),
        light_frames_move_(with_closure && moving_frames(model).light) {
    if (with_closure) parts_.light = parts_.heavy = Contraction(basis, TableSet::of_parts(tables, light));
    if (with_closure && tables.like_parts.heavy != tables.like_parts.light)
      parts_.heavy = Contraction(basis, TableSet::of_parts(tables, heavy));
    const bool pruned = TableSet::of_species(tables, model).negligible > 0;
    if (pruned) warm_species_ = Contraction(basis, TableSet::of_warm_species(tables, model));
    for (const Encounters encounters : {Encounters::all, Encounters::like, Encounters::unlike}) {
      const std::vector<PartPair> pairs = part_pairs(encounters, light_frames_move_);
      pairs_[static_cast<int>(encounters)] =
          upload("epochal::collision::pairs", pruned ? split_by_warmth(pairs) : pairs);
    }
  }

  int scratch_rows() const {
    const int size = basis_.size();
    return (with_closure_ ? 4 : 2) * size +
           std::max({species_.scratch_rows(basis_), warm_species_.scratch_rows(basis_),
                     parts_.light.scratch_rows(basis_), parts_.heavy.scratch_rows(basis_), like_.scratch_rows(basis_),
                     size + Reframer::scratch_rows(basis_), split_rows(basis_, Spread::modes)});
  }

  /// Writes the rates of the modes of `f`, whose rows end with their frames. Its threads are spread over the modes.
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Team team, const PerSpecies<ConstRows>& f, const PerSpecies<HotPart>& hot,
                                              const PerSpecies<Rows>& rate,
                                              Encounters encounters = Encounters::all) const {
    const int size = basis_.size();
    const Rows terms = team.take(2 * size), hot_modes = team.take(hot.light.any || hot.heavy.any ? 2 * size : 0);
    for (int species = 0; species < 2; ++species) {
      const auto s = static_cast<Species>(species);
      if (hot[s].any) write_hot_part(team, basis_, hot[s], f[s], of_side(hot_modes, s));
    }
    const Table<PartPair>& pairs = pairs_[static_cast<int>(encounters)];
    bool first = true;
    for (int i = 0; i < pairs.extent_int(0); ++i) {
      const Meeting meeting = {pairs(i), f, hot};
      if (!acts(meeting.pair, hot) || (meeting.pair.warmth != Warmth::any && !team.any_positive(share(meeting))))
        continue;
      for (int side = 0; side < 2; ++side)
        bring(team, meeting, static_cast<Species>(side), hot_modes, of_side(terms, side));
      contract(team, meeting, {terms, of_side(terms, heavy)});
      for (int side = 0; side < 2; ++side)
        add_back(team, meeting, static_cast<Species>(side), of_side(terms, side), rate, first);
      first = false;
    }
  }

 private:
  /// A pair of parts in the team's cells. Each stage takes a copy of the team, so all have the same scratch.
  struct Meeting {
    const PartPair& pair;
    const PerSpecies<ConstRows>& f;
    const PerSpecies<HotPart>& hot;
  };

  KOKKOS_FORCEINLINE_FUNCTION Rows of_side(Rows both, std::ptrdiff_t side) const {
    return both.from(side * basis_.size());
  }

  KOKKOS_INLINE_FUNCTION bool acts(const PartPair& pair, const PerSpecies<HotPart>& hot) const {
    if (pair.of_one_species() && like_factors_[pair.parts.light.species] == 0) return false;
    const auto present = [&](const Part& part) { return !part.hot || hot[part.species].any; };
    const bool first = present(pair.parts.light), second = present(pair.parts.heavy);
    return pair.between ? first && second : first || second;
  }

  KOKKOS_FORCEINLINE_FUNCTION PerSpecies<Real> temperatures(const Meeting& meeting) const {
    const auto of = [&](const Part& part) {
      return meeting.f[part.species][basis_.frame_temperature()] *
             (part.hot ? meeting.hot[part.species].ratio : uniform(1));
    };
    return {of(meeting.pair.parts.light), of(meeting.pair.parts.heavy)};
  }

  /// One in the cells that the pass is for, and zero in the others, so that no cell's result depends on its pack.
  KOKKOS_FORCEINLINE_FUNCTION Real share(const Meeting& meeting) const {
    if (meeting.pair.warmth == Warmth::any) return uniform(1);
    const PerSpecies<Real> theta = temperatures(meeting);
    const Real warm = theta.heavy > TableSet::warm_ratio * theta.light ? uniform(1) : Real{};
    return meeting.pair.warmth == Warmth::warm ? warm : 1 - warm;
  }

  /// Unlike parts meet at a velocity between theirs, so that an observer's own does not matter.
  KOKKOS_FORCEINLINE_FUNCTION bool is_shifted(const PartPair& pair, Species side) const {
    return pair.between && !pair.of_one_species() && (side == light || light_frames_move_);
  }

  /// Takes the modes of one side to that velocity, or with a `sign` of -1 back.
  KOKKOS_FORCEINLINE_FUNCTION void shift_side(Team team, const Meeting& meeting, Species side, double sign,
                                              ConstRows in, Rows out) const {
    const PerSpecies<Real> theta = temperatures(meeting);
    const Real per_slip = sign * (side == light ? 1 : -epsilon_) * sqrt(theta[side]) /
                          (theta.light + (light_frames_move_ ? square(epsilon_) : 0) * theta.heavy);
    Real offset[3];
    for (int axis = 0; axis < 3; ++axis)
      offset[axis] = per_slip * (meeting.f.light[basis_.frame_velocity(axis)] -
                                 epsilon_ * meeting.f.heavy[basis_.frame_velocity(axis)]);
    Reframer(team, basis_, true).shift(offset, in, out);
  }

  /// Writes the modes of one side's part, in the frame of the meeting.
  KOKKOS_FORCEINLINE_FUNCTION void bring(Team team, const Meeting& meeting, Species side, Rows hot_modes,
                                         Rows out) const {
    const Part& part = meeting.pair.parts[side];
    const Species s = part.species;
    const Rows own = is_shifted(meeting.pair, side) ? team.take(basis_.size()) : out;
    if (!meeting.hot[s].any) {
      team.parallel_for(basis_.size(), [&](int row) { own[row] = part.hot ? Real{} : meeting.f[s][row]; });
    } else if (part.hot) {
      team.copy(basis_.size(), of_side(hot_modes, s), own);
    } else {
      write_core(team, basis_, meeting.hot[s], meeting.f[s], of_side(hot_modes, s), own);
    }
    if (is_shifted(meeting.pair, side)) shift_side(team, meeting, side, 1, own, out);
  }

  KOKKOS_FORCEINLINE_FUNCTION void contract(const Team& team, const Meeting& meeting,
                                            const PerSpecies<Rows>& terms) const {
    const PartPair& pair = meeting.pair;
    const double epsilon = pair.of_one_species() ? 1 : epsilon_;
    const CollisionScales scales = scales_of(pair, temperatures(meeting), epsilon);
    (pair.of_one_species()         ? parts_[pair.parts.light.species]
     : pair.warmth == Warmth::warm ? warm_species_
     : pair.between                ? species_
                                   : like_)(team, basis_, scales, terms, terms);
    // The light rows of momentum and energy would come out of a cancellation. The heavy ones do not.
    team.single([&] {
      const Real speeds = sqrt(scales.temperature_ratio.light) / epsilon;
      for (int axis = 0; axis < basis_.components(); ++axis)
        terms.light[basis_.momentum(axis)] = -speeds * terms.heavy[basis_.momentum(axis)];
      terms.light[Modes::energy] = -scales.temperature_ratio.light * terms.heavy[Modes::energy];
    });
  }

  /// Takes one side's terms to the frame of its species, and adds them to its rates, or sets those to them.
  KOKKOS_FORCEINLINE_FUNCTION void add_back(Team team, const Meeting& meeting, Species side, Rows found,
                                            const PerSpecies<Rows>& rate, bool first) const {
    const Part& part = meeting.pair.parts[side];
    const Rows terms = is_shifted(meeting.pair, side) ? team.take(basis_.size()) : found, sum = rate[part.species];
    if (is_shifted(meeting.pair, side)) shift_side(team, meeting, side, -1, found, terms);
    if (part.hot) rescale(team, basis_, meeting.hot[part.species].ratio, terms, terms);
    if (meeting.pair.of_one_species())
      team.single([&] { clear_conserved(basis_, terms); });  // They cancel between the two.
    const Real weight = share(meeting);
    team.parallel_for(basis_.size(), [&](int row) { sum[row] = (first ? Real{} : sum[row]) + weight * terms[row]; });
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
  Contraction species_, warm_species_, like_;
  PerSpecies<Contraction> parts_;
  Table<PartPair> pairs_[3];  ///< For each of the Encounters
  PerSpecies<double> like_factors_;
  double gamma_, epsilon_;
  bool with_closure_, light_frames_move_;
};

}  // namespace epochal
