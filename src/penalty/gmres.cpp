#include "penalty/gmres.hpp"

#include <algorithm>
#include <numeric>

#include "core/timing.hpp"
#include "penalty/least_squares.hpp"

namespace epochal {
namespace {

/// The vectors are changes from the reference, times the norm's weights. After those of the basis comes the solution
/// so far.
struct KrylovSpace {
  Field unknown;
  ConstField reference;
  WeightedNorm norm;
  Field vectors, products;
  int rows, restart;

  KOKKOS_FORCEINLINE_FUNCTION Rows vector(const Team& team, std::ptrdiff_t index) const {
    return team.rows(vectors).from(index * rows);
  }
  KOKKOS_FORCEINLINE_FUNCTION Rows solution(const Team& team) const { return vector(team, restart); }
  KOKKOS_FORCEINLINE_FUNCTION Real weight(const Team& team, int row) const {
    return team.rows(norm.weights)[norm.weight_rows(row)];
  }
};

/// Sets a vector to `own` times itself plus a sum of the first `count`, and the unknown to what it stands for.
struct CombineVectors {
  KrylovSpace space;
  int target, count;
  double own, coefficients[max_reduced_rows] = {};

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const Rows out = space.vector(team, target), unknown = team.rows(space.unknown);
    const bool is_solution = target == space.restart;
    team.parallel_for(space.rows, [&](int row) {
      Real sum = own * out[row];
      for (int j = 0; j < count; ++j) sum += coefficients[j] * space.vector(team, j)[row];
      out[row] = sum;
      unknown[row] = sum / space.weight(team, row) + (is_solution ? team.rows(space.reference)[row] : Real{});
    });
  }
};

/// Takes a vector of the basis from the unknown, and writes its products with those before it and with itself. The
/// first vector is the residual, and its second product is the solution's with itself.
struct ProjectUnknown {
  KrylovSpace space;
  int target;

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    // Only the products of the last vector are needed.
    const Rows out = target < space.restart ? space.vector(team, target) : team.take(space.rows);
    const ConstRows unknown = team.rows(space.unknown), reference = team.rows(space.reference);
    const ConstRows solution = space.solution(team);
    team.parallel_for(space.rows, [&](int row) {
      const Real weight = space.weight(team, row);
      out[row] = target == 0 ? weight * (unknown[row] - reference[row]) - solution[row] : weight * unknown[row];
    });
    team.parallel_for(greater(target, 1) + 1, [&](int j) {
      const ConstRows a = j > target ? solution : out, b = j < target ? space.vector(team, j) : a;
      Real sum = {};
      for (int row = 0; row < space.rows; ++row) sum += a[row] * b[row];
      team.rows(space.products)[j] = sum;
    });
  }
};

void combine_vectors(const Mesh& mesh, const KrylovSpace& space, int target, double own, const RowValues& coefficients,
                     int count) {
  static const std::string label = "epochal::gmres::combine";
  const Region region(Substep::penalty);
  CombineVectors kernel = {space, target, count, own};
  std::copy_n(coefficients.begin(), count, kernel.coefficients);
  for_each_pack(label, mesh.packs(), 0, kernel);
}

void start_from_unknown(const Mesh& mesh, const KrylovSpace& space) {
  static const std::string label = "epochal::gmres::start";
  const Region region(Substep::penalty);
  for_each_pack(
      label, mesh.packs(), 0, KOKKOS_LAMBDA(Team & team) {
        const ConstRows unknown = team.rows(space.unknown), reference = team.rows(space.reference);
        team.parallel_for(space.rows, [&](int row) {
          space.solution(team)[row] = space.weight(team, row) * (unknown[row] - reference[row]);
        });
      });
}

RowValues project_unknown(const Mesh& mesh, const KrylovSpace& space, int target) {
  static const std::string label = "epochal::gmres::project";
  const Region region(Substep::penalty);
  for_each_pack(label, mesh.packs(), space.rows, ProjectUnknown{space, target});
  return reduce(mesh, space.products, greater(target, 1) + 1).sum;
}

double squares_of(const RowValues& values, int count) {
  return std::inner_product(values.begin(), values.begin() + count, values.begin(), 0.0);
}

}  // namespace

int Gmres::longest_restart() { return max_reduced_rows - 2; }

int Gmres::values_per_cell(int rows, int restart) { return (restart + 1) * (rows + 1); }

Gmres::Gmres(const Mesh& mesh, int rows, int restart)
    : mesh_(mesh),
      rows_(rows),
      restart_(restart),
      vectors_("epochal::gmres::vectors", mesh.cells(), (restart + 1) * rows),
      products_("epochal::gmres::products", mesh.cells(), restart + 1) {
  if (restart < 1 || restart > longest_restart()) throw std::length_error("GMRES cannot restart after so many steps");
}

Convergence Gmres::solve(const Map& map, const Field& unknown, const ConstField& reference, const WeightedNorm& norm,
                         double accuracy) const {
  constexpr double rounding = 1e-13;
  const double noise = rounding * std::sqrt(static_cast<double>(mesh_.grid().total_cells()));
  const KrylovSpace space = {unknown, reference, norm, vectors_, products_, rows_, restart_};
  Convergence convergence = {0, false};
  start_from_unknown(mesh_, space);
  while (!convergence.reached && convergence.iterations < most_iterations) {
    map(Terms::affine);
    RowValues products = project_unknown(mesh_, space, 0);
    const double earlier_squares = products[1];
    double length = std::sqrt(products[0]);
    HessenbergLeastSquares small(length);
    for (int k = 0;; ++k, ++convergence.iterations) {
      if (!std::isfinite(small.residual())) return convergence;
      convergence.reached =
          small.residual() <= accuracy * std::sqrt(earlier_squares + squares_of(small.solution(), k)) + noise;
      if (convergence.reached || k == restart_) break;
      // Classical Gram-Schmidt, with the new length by Pythagoras, takes one reduction an iteration.
      for (double& product : products) product /= -length;
      combine_vectors(mesh_, space, k, 1 / length, products, k);
      map(Terms::linear);
      products = project_unknown(mesh_, space, k + 1);
      length = std::sqrt(greater(products[k + 1] - squares_of(products, k + 1), 1e-14 * products[k + 1]));
      RowValues column = {};  // Of the identity less the map
      for (int j = 0; j <= k; ++j) column[j] = (j == k ? 1 : 0) - products[j];
      column[k + 1] = -length;
      small.add_column(column);
    }
    combine_vectors(mesh_, space, restart_, 1, small.solution(), small.size());
  }
  return convergence;
}

}  // namespace epochal
