#include "schemes/light_solver.hpp"

namespace epochal {

int LightSolver::values_per_cell(const Modes& modes, const Grid& grid) {
  return Sweep::values_per_cell(modes) + (grid.axes > 0 ? Gmres::values_per_cell(modes, grid.total_cells()) : 0);
}

LightSolver::LightSolver(const Mesh& mesh, const Basis& basis, const Sweep& sweep, StiffTransport& transport)
    : sweep_(sweep), transport_(transport) {
  if (mesh.grid().axes > 0) gmres_.emplace(mesh, basis);
}

Convergence LightSolver::solve(const SweepArrays& arrays, const ConstField& force, bool iterate, const Field& source) {
  using Terms = StiffTransport::Terms;
  using Update = Sweep::Update;
  const auto half_pass = [&](Parity parity, Update update) {
    transport_(update == Update::change ? Terms::linear : Terms::affine, parity, arrays.tau, source);
    sweep_.update(arrays, parity, update);
  };
  transport_.hold(arrays.guess, arrays.closure.light, force);
  sweep_.prepare(arrays);
  if (!iterate || !gmres_) {
    half_pass(Parity::even, Update::leading_state);
    transport_(Terms::affine, Parity::odd, arrays.tau, source);
    return {};
  }
  const auto pass = [&](bool affine) {
    for (const Parity parity : {Parity::odd, Parity::even}) half_pass(parity, affine ? Update::state : Update::change);
  };
  const Convergence convergence = gmres_->solve(pass, arrays.guess.light, arrays.closure.light, arrays.operand);
  half_pass(Parity::odd, Update::state);
  transport_(Terms::affine, Parity::even, arrays.tau, source);
  return convergence;
}

}  // namespace epochal
