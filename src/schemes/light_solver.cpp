#include "schemes/light_solver.hpp"

#include <algorithm>

#include "moments/combine.hpp"

namespace epochal {

namespace {

bool keeps_residuals(const Problem& problem) { return problem.grid.axes > 0 && problem.regime().keeps_residuals(); }

/// The iterations between restarts: as many as keep the solver smaller than the rest of the scheme, and more on a
/// mesh so small that they cost next to nothing.
int restart_length(const Modes& modes, Index total_cells) {
  constexpr double free_values = 1 << 20;
  const double values =
      10 * modes.rows() - Sweep::values_per_cell(modes) + free_values / static_cast<double>(total_cells);
  return static_cast<int>(std::clamp(values / modes.size() - 2, 6.0, 1.0 * Gmres::longest_restart()));
}

}  // namespace

int LightSolver::values_per_cell(const Problem& problem) {
  const Modes modes = problem.modes();
  return Sweep::values_per_cell(modes) + (keeps_residuals(problem) ? 2 * modes.size() : 0) +
         (problem.grid.axes > 0
              ? ErrorNorm::values_per_cell(modes) +
                    Gmres::values_per_cell(modes.size(), restart_length(modes, problem.grid.total_cells()))
              : 0);
}

LightSolver::LightSolver(const Problem& problem, const Mesh& mesh, const Basis& basis, const Sweep& sweep,
                         StiffTransport& transport)
    : sweep_(sweep), transport_(transport) {
  if (mesh.grid().axes > 0) {
    gmres_.emplace(mesh, basis.size(), restart_length(basis, mesh.grid().total_cells()));
    norm_.emplace(mesh, basis);
  }
  if (!keeps_residuals(problem)) return;
  for (Field* residual : {&residual_, &residual_before_})
    *residual = Field("epochal::gmres::residual", mesh.cells(), basis.size());
}

void LightSolver::note_result(const ConstField& result, const Field& spare) const {
  if (iterated_ && residual_.exists()) combine(spare, residual_.rows(), {{1, result}, {-1, transport_.operand()}});
}

void LightSolver::accept(const ConstField& spare) {
  if (!residual_.exists() || (!iterated_ && steps_with_residuals_ == 0)) return;
  steps_with_residuals_ = iterated_ ? 2 : steps_with_residuals_ - 1;
  std::swap(residual_, residual_before_);
  combine(residual_, residual_.rows(), {{iterated_ ? 1.0 : 0.0, spare}});
}

Convergence LightSolver::solve(const SweepArrays& arrays, const Force& force, bool iterate, double ratio,
                               const Field& source) {
  using Update = Sweep::Update;
  const auto half_pass = [&](Parity parity, Update update) {
    transport_(update == Update::change ? Terms::linear : Terms::affine, parity, arrays.tau, source);
    sweep_.update(arrays, parity, update);
  };
  transport_.hold(arrays.guess, arrays.closure.light, force);
  sweep_.prepare(arrays);
  iterated_ = iterate && gmres_;
  if (!iterated_) {
    half_pass(Parity::even, Update::leading_state);
    transport_(Terms::affine, Parity::odd, arrays.tau, source);
    return {};
  }
  const auto pass = [&](Terms terms) {
    for (const Parity parity : {Parity::odd, Parity::even})
      half_pass(parity, terms == Terms::affine ? Update::state : Update::change);
  };
  if (residual_.exists())
    combine(arrays.operand, residual_.rows(),
            {{1, arrays.operand}, {-1 - ratio, residual_}, {ratio, residual_before_}});
  const Convergence convergence = gmres_->solve(pass, arrays.operand, arrays.guess.light,
                                                norm_->about(arrays.guess.light, arrays.closure.light), 0.03);
  half_pass(Parity::odd, Update::state);
  transport_(Terms::affine, Parity::even, arrays.tau, source);
  return convergence;
}

}  // namespace epochal
