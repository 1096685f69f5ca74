#include "core/matrix.hpp"

#define EIGEN_DONT_VECTORIZE  // The same tables whatever the processor, and a quicker build.
#define EIGEN_DONT_PARALLELIZE
#define EIGEN_NO_CUDA
#define EIGEN_NO_HIP
#include <Eigen/Eigenvalues>

namespace epochal {

Matrix Matrix::without_first(int count) const {
  Matrix rest(std::max(size_ - count, 0));
  for (int i = 0; i < rest.size(); ++i)
    for (int j = 0; j < rest.size(); ++j) rest(i, j) = (*this)(i + count, j + count);
  return rest;
}

Matrix weighted_sum(double a, const Matrix& first, double b, const Matrix& second) {
  Matrix sum(first.size());
  for (int i = 0; i < sum.size(); ++i)
    for (int j = 0; j < sum.size(); ++j) sum(i, j) = a * first(i, j) + b * second(i, j);
  return sum;
}

Spectrum spectrum(const Matrix& symmetric) {
  const int size = symmetric.size();
  Spectrum result{std::vector<double>(size), Matrix(size)};
  if (size == 0) return result;
  Eigen::MatrixXd matrix(size, size);
  for (int i = 0; i < size; ++i)
    for (int j = 0; j < size; ++j) matrix(i, j) = (symmetric(i, j) + symmetric(j, i)) / 2;
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix);
  for (int j = 0; j < size; ++j) {
    result.values[j] = solver.eigenvalues()(j);
    for (int i = 0; i < size; ++i) result.vectors(i, j) = solver.eigenvectors()(i, j);
  }
  return result;
}

Spectrum spectrum(const Matrix& symmetric, const Matrix& positive_definite) {
  const int size = symmetric.size();
  const auto product = [size](const Matrix& a, const Matrix& b) {
    Matrix c(size);
    for (int i = 0; i < size; ++i)
      for (int j = 0; j < size; ++j)
        for (int k = 0; k < size; ++k) c(i, j) += a(i, k) * b(k, j);
    return c;
  };
  // With W = B^(-1/2), the matrix W A W has the same eigenvalues.
  const Spectrum metric = spectrum(positive_definite);
  Matrix root(size);
  for (int i = 0; i < size; ++i)
    for (int j = 0; j < size; ++j)
      for (int k = 0; k < size; ++k)
        root(i, j) += metric.vectors(i, k) * metric.vectors(j, k) / std::sqrt(metric.values[k]);
  Spectrum result = spectrum(product(root, product(symmetric, root)));
  result.vectors = product(root, result.vectors);
  return result;
}

}  // namespace epochal
