// The linear operators that stand in for collisions in the implicit solves.
#pragma once

#include "tables/collision_tables.hpp"

namespace epochal {

enum class PenaltyKind { linearized, bgk, fokker_planck };

/// An operator that acts on each run by itself, and alike for every m: one Matrix for each l.
using Blocks = std::vector<Matrix>;

/// How many of a run's first modes like particles conserve.
EPOCHAL_SHARED constexpr int conserved_modes(int l) { return l < 2 ? 2 - l : 0; }

Blocks linear_like(const CollisionTables& tables, Species species);
Blocks linear_unlike(const CollisionTables& tables, Species species);

/// -beta (BGK), -beta d (Fokker-Planck) or the linearised operator itself, on the modes that are not
/// conserved. beta is the least value with which the penalty bounds the linearised operator.
Blocks like_penalty(const CollisionTables& tables, Species species, PenaltyKind kind);

/// -rate on every mode.
Blocks uniform_decay(int degree, double rate);

/// The fastest rate of decay under a A + b B.
double spectral_radius(double a, const Blocks& first, double b, const Blocks& second);
double spectral_radius(const Blocks& blocks);

}  // namespace epochal
