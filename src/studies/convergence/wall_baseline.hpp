#pragma once

#include "studies/convergence/baseline.hpp"
#include "tables/collision_tables.hpp"

namespace epochal {

/// What the walls give the gas at each snapshot of a run, which other runs are compared with.
class WallBaseline {
 public:
  WallBaseline(const Problem& problem, const CollisionTables& tables, const Summary& initial);

  void add(const PerSide<WallFlux>& walls);

  /// Over the largest flux of its kind: of heat, of shear or of pressure. The first snapshot does not count, since its
  /// fluxes depend on how the initial data meet the wall. `variation` is that of the bulk fields.
  Difference difference(std::size_t snapshot, const PerSide<WallFlux>& walls, double variation) const;

 private:
  Grid grid_;
  double pressure_ = 0, speed_, knudsen_number_;
  std::vector<PerSide<WallFlux>> snapshots_;
  std::array<double, 3> largest_ = {};  ///< Of each kind
};

}  // namespace epochal
