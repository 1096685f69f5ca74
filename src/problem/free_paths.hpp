// How far particles fly between collisions, and how long they keep their heat: estimates for warnings and for the
// closure.
#pragma once

#include "problem/surfaces.hpp"

namespace epochal {

/// The rates at which a species' stress decays among its own particles, and among the others.
struct StressRates {
  double like, unlike;

  double total() const { return like + unlike; }
};

StressRates stress_rates(const Model& model, const CollisionTables& tables, const BulkState& state, Species s);

/// The path that a species flies in the time in which its stress decays. It is infinite without collisions.
double mean_free_path(const Model& model, const CollisionTables& tables, const BulkState& state, Species s);

/// The mean of the two paths over the particles.
double mean_free_path(const Model& model, const CollisionTables& tables, const BulkState& state);

/// How far a change spreads through a species in some time, by flight or by diffusion.
double spreading_depth(const Model& model, const CollisionTables& tables, const BulkState& state, Species s,
                       double time);

/// In thermal speeds: beyond it two gases are beams, whose collisions the expansion does not hold.
inline double most_slip(const Model& model) { return gammas_of(model).least() < 0 ? 2 : 5; }

/// The narrowest gap that a wall bounds, which is twice the mesh where it faces a mirror. It is infinite without walls.
/// For solids it is the mesh's shortest length.
double gap_at_walls(const Grid& grid);

/// The time in which the particles of a species' initial data share their heat with the rest, or leave the mesh.
double lifetime_of_initial_heat(const Problem& problem, const CollisionTables& tables, Species s);

}  // namespace epochal
