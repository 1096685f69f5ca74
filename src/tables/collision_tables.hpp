#pragma once

#include <memory>

#include "core/matrix.hpp"
#include "tables/reduced_table.hpp"

namespace epochal {

/// See CollisionTables::exchange.
double exchange_rate(const Model& model);

/// The four operators of a Model on the host, without their RateFactors. They depend on its
/// operator, gamma, epsilon and scattering, and serve with and without axial symmetry.
struct CollisionTables {
  CollisionTables(const Model& model, int degree);

  /// With only the entries whose d_b + d_c is at most `products`, which is at least the degree. The others read as
  /// zero.
  CollisionTables(const Model& model, int degree, int products);

  /// The operators linearised in the test species, at equal temperatures and for n = S = theta = 1.
  /// They act on each run of modes by itself, and alike for every m.
  Matrix linear_like(Species species, int l) const;
  Matrix linear_unlike(Species species, int l) const;

  double bytes() const {
    return like.light.bytes() + like.heavy.bytes() + unlike.light.bytes() + unlike.heavy.bytes() +
           like_parts.light->bytes() * (like_parts.light == like_parts.heavy ? 1 : 2);
  }

  int degree;
  PerSpecies<ReducedTable> like, unlike;

  /// Maxwellians at rest exchange the heat  exchange * S^gamma n_L n_H (T_L - T_H)  times Z^2.
  double exchange;

  /// Like particles as two gases of their own temperatures, as a core and a hot part are. The species share one
  /// table if they scatter alike.
  PerSpecies<std::shared_ptr<const ReducedTable>> like_parts;

  int products;

 private:
  struct LikeTables;
  CollisionTables(const Model& model, int degree, int products, const LikeTables& tables);
};

}  // namespace epochal
