#pragma once

#include "tables/collision_tables.hpp"

namespace epochal {

/// The collision terms as a plain sum over the triples of modes that G couples, one cell at a time,
/// on the host. It shares only the ReducedTables with the kernel: it is the tests' oracle and the
/// benchmark's baseline, and no scheme uses it.
class PlainSum {
 public:
  PlainSum(const Modes& modes, const Model& model, const CollisionTables& tables, int products = all_products);

  /// Takes each species' modes and frame in one cell with no hot part, and returns the rates of the modes.
  PerSpecies<std::vector<double>> operator()(const double* light_rows, const double* heavy_rows) const;

 private:
  struct Triple {
    int a, b, c;
    double gaunt;
  };

  std::vector<double> shifted(std::vector<double> f, const std::array<double, 3>& offset) const;

  Modes modes_;
  Model model_;
  std::vector<Mode> list_;
  std::vector<Triple> triples_;
  std::vector<Triple> raising_;  ///< b is the axis
  PerSpecies<std::vector<const double*>> like_, unlike_;
};

}  // namespace epochal
