// Small dense matrices on the host, for the set-up.
#pragma once

#include <vector>

namespace epochal {

class Matrix {
 public:
  explicit Matrix(int size = 0) : size_(size), values_(static_cast<std::size_t>(size) * size) {}

  int size() const { return size_; }
  double& operator()(int i, int j) { return values_[i * size_ + j]; }
  double operator()(int i, int j) const { return values_[i * size_ + j]; }

  /// Without its first `count` rows and columns.
  Matrix without_first(int count) const;

  /// Only the rows and columns that are listed.
  Matrix among(const std::vector<int>& indices) const;

 private:
  int size_;
  std::vector<double> values_;
};

/// a A + b B
Matrix weighted_sum(double a, const Matrix& first, double b, const Matrix& second);

std::vector<double> solution(const Matrix& positive_definite, const std::vector<double>& right_side);

/// Eigenvalues in rising order, and their vectors as columns.
struct Spectrum {
  std::vector<double> values;
  Matrix vectors;
};

Spectrum spectrum(const Matrix& symmetric);

/// Solves A v = value B v, with v' B v = 1.
Spectrum spectrum(const Matrix& symmetric, const Matrix& positive_definite);

}  // namespace epochal
