#pragma once

#include "simulation/simulation.hpp"

namespace epochal {

/// A benchmark's problem, with a fixed step: Coulomb collisions at epsilon = 0.0233, or a gas between walls.
/// Its data repeat every `period` cells along each axis without walls, so its answer is the same at every size.
struct BenchCase {
  /// It rises when the method changes, and with it the answers and the work. Version 1, whose records do not say so,
  /// had explicit light transport and another guess.
  static constexpr int version = 4;

  static constexpr Index period = 8, gap = 16;  ///< The second is the cells between the walls
  static constexpr int warm_up_steps = 2, usual_steps = 10, usual_degree = 8;

  bool flow = false;  ///< Or `collide`, whose cells are homogeneous
  bool axial = false;
  std::vector<Index> cells;
  int steps = usual_steps;
  bool shock = false;  ///< A flow whose cells are hot, with steps so long that the light solve iterates

  bool gas = false;  ///< A flow of hard spheres at epsilon = 0.5, with walls along y, moving frames and two sweeps
  int degree = usual_degree;

  /// The cells of a named size. Throws InputError for another name.
  std::vector<Index> cells_of(const std::string& size) const;

  /// The cells along an axis after which the data repeat.
  Index period_along(std::size_t axis) const { return gas && axis == 1 ? gap : period; }

  double cell_width() const { return shock ? 0.4 : 2; }

  /// As an input file. Throws InputError if the cells do not fit the case.
  std::string input_text() const;
  Problem problem() const;
};

}  // namespace epochal
