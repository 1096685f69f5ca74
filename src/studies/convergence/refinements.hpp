// The three ways in which a run is repeated to measure its error.
#pragma once

#include <cmath>
#include <string>

#include "problem/problem.hpp"

namespace epochal {

enum class Resolution { degree, mesh, time };

constexpr std::array<Resolution, 3> all_resolutions = {Resolution::degree, Resolution::mesh, Resolution::time};

const char* name_of(Resolution resolution);

/// The steps of the run that is refined.
struct StepsTaken {
  double longest = 0;
  double least_stable = HUGE_VAL;  ///< The least that its stable step was
};

struct Refinement {
  Problem problem;
  std::string change;  ///< In words, such as "velocity.degree = 12"
  double cost;         ///< Roughly, in runs of the problem itself
};

Refinement refined(const Problem& problem, Resolution resolution, const StepsTaken& steps);

/// What to change, so that an error comes down to `goal`.
std::string advice(const Problem& problem, Resolution resolution, const StepsTaken& steps, double error, double goal);

}  // namespace epochal
