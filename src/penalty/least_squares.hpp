#pragma once

#include <array>
#include <cmath>

#include "mesh/reduce.hpp"

namespace epochal {

/// The small problem of GMRES: the least |first e_0 - H y| for a Hessenberg matrix H that grows by columns.
/// Givens rotations keep it triangular.
class HessenbergLeastSquares {
 public:
  explicit HessenbergLeastSquares(double first) { target_[0] = first; }

  int size() const { return size_; }
  double residual() const { return std::abs(target_[size_]); }

  void add_column(RowValues column) {
    const int k = size_++;
    for (int i = 0; i < k; ++i) rotate(i, column);
    const double length = std::hypot(column[k], column[k + 1]);
    cosines_[k] = column[k] / length;
    sines_[k] = column[k + 1] / length;
    rotate(k, column);
    rotate(k, target_);
    columns_[k] = column;
  }

  RowValues solution() const {
    RowValues y = {};
    for (int i = size_ - 1; i >= 0; --i) {
      y[i] = target_[i];
      for (int j = i + 1; j < size_; ++j) y[i] -= columns_[j][i] * y[j];
      y[i] /= columns_[i][i];
    }
    return y;
  }

 private:
  void rotate(int i, RowValues& vector) const {
    const double upper = vector[i], lower = vector[i + 1];
    vector[i] = cosines_[i] * upper + sines_[i] * lower;
    vector[i + 1] = cosines_[i] * lower - sines_[i] * upper;
  }

  int size_ = 0;
  std::array<RowValues, max_reduced_rows> columns_ = {};
  RowValues cosines_ = {}, sines_ = {}, target_ = {};
};

}  // namespace epochal
