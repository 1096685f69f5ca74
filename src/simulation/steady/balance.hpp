// What a state's ranges, totals and boundary fluxes say of how steady it is. All of it is on the host.
#pragma once

#include "problem/invariants.hpp"
#include "simulation/results.hpp"

namespace epochal {

/// What an error in each bulk value is held against, in scaled units: that field's range over the mesh, but at least a
/// twentieth of the widest range in natural units. `spread` is as in Progress.
PerSpecies<SpeciesValues> error_scales(const Problem& problem, const Summary& summary,
                                       const PerSpecies<SpeciesValues>& spread);

/// How far the totals of a state are from holding still.
class Balance {
 public:
  /// A step of some length takes the state's totals from `before` to `after`.
  Balance(const Problem& problem, const Summary& summary, const Progress& progress, double free_path,
          const Amounts& before, const Amounts& after, double length);

  /// The largest gain of mass, momentum or energy, over what passes through the boundaries. Invariants do not count.
  double largest_gain(const Invariants& kept) const;

  /// Of an invariant that the discrete equations do not keep, so that marching would drift away from this state.
  std::vector<std::string> drift_warnings(const Invariants& kept) const;

 private:
  const Problem& problem_;
  Amounts gain_ = {}, passing_ = {};  ///< In a unit of time and of volume
  double held_energy_ = 0, diffusion_time_;
};

}  // namespace epochal
