#pragma once

#include <functional>

#include "core/terms.hpp"
#include "mesh/mesh.hpp"

namespace epochal {

/// How a solve went.
struct Convergence {
  int iterations = 0;
  bool reached = true;

  /// Counts another solve in.
  void operator+=(const Convergence& other) {
    iterations += other.iterations;
    reached = reached && other.reached;
  }
};

/// A norm on Fields: the root of the sum of the squares of the values, each times a weight. Rows may share weights.
struct WeightedNorm {
  ConstField weights;
  Table<int> weight_rows;  ///< For each row of the unknown, its row of `weights`
};

/// Restarted GMRES for the fixed point of an affine map on Fields. Its inner products do not depend on the threads or
/// the ranks.
class Gmres {
 public:
  static constexpr int most_iterations = 200;

  /// Replaces the unknown by its image.
  using Map = std::function<void(Terms)>;

  static int longest_restart();
  static int values_per_cell(int rows, int restart);

  /// The unknown has so many `rows`, and the iteration starts anew after every `restart` iterations.
  Gmres(const Mesh& mesh, int rows, int restart);

  /// Takes `unknown` from where it is towards the fixed point, until the residual is the fraction `accuracy` of its
  /// distance from `reference`. Further rows of the two Fields are left alone.
  Convergence solve(const Map& map, const Field& unknown, const ConstField& reference, const WeightedNorm& norm,
                    double accuracy) const;

 private:
  const Mesh& mesh_;
  int rows_, restart_;
  Field vectors_, products_;
};

}  // namespace epochal
