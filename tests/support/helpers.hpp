#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "studies/verification/cases.hpp"

namespace epochal {

constexpr Operator both_operators[] = {Operator::landau, Operator::boltzmann};

inline Simulation solved(const Problem& problem, double end) {
  Simulation simulation(problem);
  simulation.advance_to(end);
  return simulation;
}

/// Infinite if a value is not a number, or the sizes differ.
inline double largest_difference(const std::vector<double>& a, const std::vector<double>& b) {
  double largest = a.size() == b.size() && !a.empty() ? 0 : HUGE_VAL;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i)
    largest = std::isnan(a[i] - b[i]) ? HUGE_VAL : std::max(largest, std::abs(a[i] - b[i]));
  return largest;
}

inline double largest_size(const std::vector<double>& values) {
  return largest_difference(values, std::vector<double>(values.size()));
}

/// The order that two errors show, the second at half the step or half the width.
inline double observed_order(double coarse, double fine) { return std::log2(coarse / fine); }

/// The message of the error that some work throws; empty if it throws none.
template <class Kind = InputError, class Work>
std::string error_of(const Work& work) {
  try {
    work();
  } catch (const Kind& error) {
    return error.what();
  }
  return "";
}

/// The light temperature after a time, by Spitzer's law for the exchange of heat under Coulomb collisions as epsilon
/// goes to zero. The law is integrated by the midpoint rule.
inline double spitzer_temperature(const PerSpecies<double>& density, const PerSpecies<double>& start, double time) {
  constexpr int steps = 10000;
  const auto rate = [&](double of_light) {
    const double of_heavy = start.heavy + density.light / density.heavy * (start.light - of_light);
    return -std::sqrt(2 / pi) / 1.5 * density.heavy * (of_light - of_heavy) / std::pow(of_light, 1.5);
  };
  double temperature = start.light;
  for (int step = 0; step < steps; ++step)
    temperature += time / steps * rate(temperature + time / steps / 2 * rate(temperature));
  return temperature;
}

inline Problem without_forces(Problem problem) {
  problem.species.light.force = problem.species.heavy.force = {};
  return problem;
}

inline Problem with_walls(Problem problem, Boundary boundary) {
  for (int axis = 0; axis < problem.grid.axes; ++axis) problem.grid.boundary[axis] = {boundary, boundary};
  return problem;
}

/// With the scheme's usual penalty, and a fixed step if one is given.
inline Problem with_scheme(Problem problem, SchemeKind scheme, double step = 0) {
  problem.time.scheme = scheme;
  problem.time.step = step;
  if (scheme == SchemeKind::paper)
    problem.time.penalty = problem.model.collisions == Operator::landau ? PenaltyKind::fokker_planck : PenaltyKind::bgk;
  return problem;
}

}  // namespace epochal
