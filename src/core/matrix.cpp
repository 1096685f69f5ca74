#include "core/matrix.hpp"

#define EIGEN_DONT_VECTORIZE  // The same tables whatever the processor, and a quicker build.
#define EIGEN_DONT_PARALLELIZE
#define EIGEN_NO_CUDA
#define EIGEN_NO_HIP
#include <Eigen/Eigenvalues>

namespace epochal {
namespace {

Eigen::MatrixXd symmetric_part(const Matrix& matrix) {
  Eigen::MatrixXd part(matrix.size(), matrix.size());
  for (int i = 0; i < matrix.size(); ++i)
    for (int j = 0; j < matrix.size(); ++j) part(i, j) = (matrix(i, j) + matrix(j, i)) / 2;
  return part;
}

Spectrum spectrum_from(const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>& solver) {
  const auto size = static_cast<int>(solver.eigenvalues().size());
  Spectrum result{std::vector<double>(size), Matrix(size)};
  for (int j = 0; j < size; ++j) {
    result.values[j] = solver.eigenvalues()(j);
    for (int i = 0; i < size; ++i) result.vectors(i, j) = solver.eigenvectors()(i, j);
  }
  return result;
}

}  // namespace

Matrix Matrix::without_first(int count) const {
  Matrix rest(std::max(size_ - count, 0));
  for (int i = 0; i < rest.size(); ++i)
    for (int j = 0; j < rest.size(); ++j) rest(i, j) = (*this)(i + count, j + count);
  return rest;
}

Matrix Matrix::among(const std::vector<int>& indices) const {
  Matrix part(static_cast<int>(indices.size()));
  for (int i = 0; i < part.size(); ++i)
    for (int j = 0; j < part.size(); ++j) part(i, j) = (*this)(indices[i], indices[j]);
  return part;
}

Matrix weighted_sum(double a, const Matrix& first, double b, const Matrix& second) {
  Matrix sum(first.size());
  for (int i = 0; i < sum.size(); ++i)
    for (int j = 0; j < sum.size(); ++j) sum(i, j) = a * first(i, j) + b * second(i, j);
  return sum;
}

std::vector<double> solution(const Matrix& positive_definite, const std::vector<double>& right_side) {
  const Eigen::VectorXd found =
      symmetric_part(positive_definite)
          .ldlt()
          .solve(Eigen::Map<const Eigen::VectorXd>(right_side.data(), positive_definite.size()));
  return {found.data(), found.data() + found.size()};
}

Spectrum spectrum(const Matrix& symmetric) {
  if (symmetric.size() == 0) return {{}, Matrix()};
  return spectrum_from(Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(symmetric_part(symmetric)));
}

Spectrum spectrum(const Matrix& symmetric, const Matrix& positive_definite) {
  if (symmetric.size() == 0) return {{}, Matrix()};
  return spectrum_from(Eigen::GeneralizedSelfAdjointEigenSolver<Eigen::MatrixXd>(symmetric_part(symmetric),
                                                                                 symmetric_part(positive_definite)));
}

}  // namespace epochal
