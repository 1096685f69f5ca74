#pragma once

#include "core/quadrature.hpp"
#include "input/input.hpp"

namespace epochal {

/// One point of the tensor grid of Gauss nodes.
struct Sample {
  std::vector<int> nodes;  ///< For each uncertain parameter
  std::vector<double> values;
  double weight;
};

class Collocation {
 public:
  Collocation(const std::vector<Uncertain>& parameters, int points);

  const std::vector<Uncertain>& parameters() const { return parameters_; }
  const std::vector<Node>& rule(std::size_t parameter) const { return rules_[parameter]; }
  int points() const { return points_; }

  /// All samples, in groups that share their collision tables.
  std::vector<std::vector<Sample>> groups() const;

  /// Such as "a = 1.5, b = 2".
  std::string describe(const Sample& sample) const;

 private:
  std::vector<Uncertain> parameters_;
  int points_;
  std::vector<std::vector<Node>> rules_;
};

/// The mean, the deviation and the first-order Sobol indices of an array, gathered a sample at a time.
class Statistics {
 public:
  explicit Statistics(const Collocation& collocation) : collocation_(&collocation) {}

  /// How many arrays it keeps.
  static std::size_t copies(const Collocation& collocation) {
    return 3 + collocation.parameters().size() * collocation.points();
  }

  void add(const Sample& sample, const std::vector<double>& values);

  struct Result {
    std::string suffix;  ///< "_mean", "_std" or "_sobol_NAME"
    bool has_unit;
    std::vector<double> values;
  };

  /// A Sobol index is zero where the variance is no more than rounding.
  std::vector<Result> results() const;

 private:
  const Collocation* collocation_;
  // Sums are of the differences from the first sample, so that a small variance does not cancel.
  std::vector<double> first_, sums_, squares_;
  std::vector<std::vector<double>> sums_at_node_;
};

}  // namespace epochal
