#pragma once

#include "simulation/simulation.hpp"
#include "studies/verification/check.hpp"

namespace epochal {

/// A benchmark's problem: Coulomb collisions at epsilon = 0.0233 and degree 8, with a fixed step.
/// Its data repeat every `period` cells along each axis, so its means are the same at every size.
struct BenchCase {
  /// It rises when the method changes, and with it the answers and the work. Version 1, whose records do not say so,
  /// had explicit light transport and another guess.
  static constexpr int version = 4;

  static constexpr Index period = 8;
  static constexpr int warm_up_steps = 2, usual_steps = 10;

  bool flow = false;  ///< Or `collide`, whose cells are homogeneous
  bool axial = false;
  std::vector<Index> cells;
  int steps = usual_steps;
  bool shock = false;  ///< A flow whose cells are hot, with steps so long that the light solve iterates

  /// The cells of a named size. Throws InputError for another name.
  static std::vector<Index> cells_of(const std::string& size, bool flow, bool axial);

  /// As an input file. Throws InputError if the cells do not fit the case.
  std::string input_text() const;
  Problem problem() const;

  /// The means that are checked, by name.
  static std::vector<std::pair<std::string, double>> answers(Simulation& simulation);

  /// The answers beside the stored ones. None if the cells are not whole periods, or the steps not the usual.
  std::vector<Check> checks(Simulation& simulation) const;
};

/// How the stored answers were made.
extern const char* const bench_reference_origin;

}  // namespace epochal
