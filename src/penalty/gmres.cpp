#include "penalty/gmres.hpp"

#include <algorithm>
#include <numeric>

#include "core/timing.hpp"
#include "penalty/least_squares.hpp"
#include "penalty/sweep.hpp"
#include "state/hot_part.hpp"
#include "state/mixture.hpp"

namespace epochal {
namespace {

/// The iterations between restarts: as many as keep the solver smaller than the rest of the scheme, and more on a
/// mesh so small that they cost next to nothing.
int restart_length(const Modes& modes, Index total_cells) {
  constexpr double free_values = 1 << 20;
  const double values =
      10 * modes.rows() - Sweep::values_per_cell(modes) + free_values / static_cast<double>(total_cells);
  return static_cast<int>(std::clamp(values / modes.size() - 2, 6.0, max_reduced_rows - 2.0));
}

/// The vectors are changes from the guess, with each mode over its size. The sum of the solution so far comes last.
struct KrylovSpace {
  Basis basis;
  ConstField guess, closure;
  Field operand, vectors, products;
  int solution;

  KOKKOS_FORCEINLINE_FUNCTION Rows vector(const Team& team, std::ptrdiff_t index) const {
    return team.rows(vectors).from(index * basis.size());
  }
  KOKKOS_FORCEINLINE_FUNCTION ModeSizes sizes(Team& team) const {
    return {team, basis, hot_part(team, closure), team.rows(guess)[Modes::mass]};
  }
};

/// Sets a vector to `own` times itself plus a sum of the first `count`, and the operand to what it stands for.
struct CombineVectors {
  KrylovSpace space;
  int target, count;
  double own, coefficients[max_reduced_rows] = {};

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ModeSizes sizes = space.sizes(team);
    const Rows out = space.vector(team, target), operand = team.rows(space.operand);
    team.parallel_for(space.basis.size(), [&](int row) {
      Real sum = own * out[row];
      for (int j = 0; j < count; ++j) sum += coefficients[j] * space.vector(team, j)[row];
      out[row] = sum;
      operand[row] = sum / sizes.inverse(space.basis.mode(row)) +
                     (target == space.solution ? team.rows(space.guess)[row] : Real{});
    });
  }
};

/// Takes a vector from the operand, and writes its products with those before it and with itself. The first vector is
/// the residual, and its second product is the solution's with itself.
struct ProjectOperand {
  KrylovSpace space;
  int target;

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ModeSizes sizes = space.sizes(team);
    const Rows out = space.vector(team, target), solution = space.vector(team, space.solution);
    const ConstRows operand = team.rows(space.operand), guess = team.rows(space.guess);
    team.parallel_for(space.basis.size(), [&](int row) {
      const Real inverse = sizes.inverse(space.basis.mode(row));
      out[row] = target == 0 ? inverse * (operand[row] - guess[row]) - solution[row] : inverse * operand[row];
    });
    team.parallel_for(greater(target, 1) + 1, [&](int j) {
      const ConstRows a = j > target ? solution : out, b = j > target ? solution : space.vector(team, j);
      Real sum = {};
      for (int row = 0; row < space.basis.size(); ++row) sum += a[row] * b[row];
      team.rows(space.products)[j] = sum;
    });
  }
};

void combine_vectors(const KrylovSpace& space, int target, double own, const RowValues& coefficients, int count) {
  static const std::string label = "epochal::gmres::combine";
  const Region region(Substep::penalty);
  CombineVectors kernel = {space, target, count, own};
  std::copy_n(coefficients.begin(), count, kernel.coefficients);
  for_each_pack(label, {space.guess.packs()}, ModeSizes::scratch_rows(space.basis), kernel);
}

void start_from_operand(const KrylovSpace& space) {
  static const std::string label = "epochal::gmres::start";
  const Region region(Substep::penalty);
  for_each_pack(
      label, {space.guess.packs()}, ModeSizes::scratch_rows(space.basis), KOKKOS_LAMBDA(Team & team) {
        const ModeSizes sizes = space.sizes(team);
        const ConstRows operand = team.rows(space.operand), guess = team.rows(space.guess);
        team.parallel_for(space.basis.size(), [&](int row) {
          space.vector(team, space.solution)[row] = sizes.inverse(space.basis.mode(row)) * (operand[row] - guess[row]);
        });
      });
}

RowValues project_operand(const Mesh& mesh, const KrylovSpace& space, int target) {
  static const std::string label = "epochal::gmres::project";
  const Region region(Substep::penalty);
  for_each_pack(label, mesh.packs(), ModeSizes::scratch_rows(space.basis), ProjectOperand{space, target});
  return reduce(mesh, space.products, greater(target, 1) + 1).sum;
}

double squares_of(const RowValues& values, int count) {
  return std::inner_product(values.begin(), values.begin() + count, values.begin(), 0.0);
}

}  // namespace

int Gmres::values_per_cell(const Modes& modes, Index total_cells) {
  return (restart_length(modes, total_cells) + 2) * (modes.size() + 1);
}

Gmres::Gmres(const Mesh& mesh, const Basis& basis)
    : mesh_(mesh),
      basis_(basis),
      restart_(restart_length(basis, mesh.grid().total_cells())),
      vectors_("epochal::gmres::vectors", mesh.cells(), (restart_ + 2) * basis.size()),
      products_("epochal::gmres::products", mesh.cells(), restart_ + 2) {}

Convergence Gmres::solve(const Pass& pass, const ConstField& guess, const ConstField& closure,
                         const Field& operand) const {
  // The change from the guess is itself of the order of the step's error.
  constexpr double accuracy = 0.03, rounding = 1e-13;
  const double noise = rounding * std::sqrt(static_cast<double>(mesh_.grid().total_cells()));
  const KrylovSpace space = {basis_, guess, closure, operand, vectors_, products_, restart_ + 1};
  Convergence convergence = {0, false};
  start_from_operand(space);
  while (!convergence.reached && convergence.iterations < most_iterations) {
    pass(true);
    RowValues products = project_operand(mesh_, space, 0);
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
      combine_vectors(space, k, 1 / length, products, k);
      pass(false);
      products = project_operand(mesh_, space, k + 1);
      length = std::sqrt(greater(products[k + 1] - squares_of(products, k + 1), 1e-14 * products[k + 1]));
      RowValues column = {};  // Of the identity less the pass
      for (int j = 0; j <= k; ++j) column[j] = (j == k ? 1 : 0) - products[j];
      column[k + 1] = -length;
      small.add_column(column);
    }
    combine_vectors(space, space.solution, 1, small.solution(), small.size());
  }
  return convergence;
}

}  // namespace epochal
