#include "penalty/error_norm.hpp"

#include "core/timing.hpp"
#include "state/hot_part.hpp"

namespace epochal {

ErrorNorm::ErrorNorm(const Mesh& mesh, const Basis& basis)
    : basis_(basis), weights_("epochal::penalty::weights", mesh.cells(), values_per_cell(basis)) {
  std::vector<int> rows;
  for (const Mode& mode : basis.list()) rows.push_back(basis.radial_row(mode.n, mode.l));
  weight_rows_ = upload("epochal::penalty::weight_rows", rows);
}

WeightedNorm ErrorNorm::about(const ConstField& state, const ConstField& closure) const {
  static const std::string label = "epochal::penalty::weigh";
  const Region region(Substep::penalty);
  const Basis& basis = basis_;
  const Field& weights = weights_;
  for_each_pack(
      label, {weights.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        write_error_weights(team, basis, hot_part(team, closure), team.rows(state)[Modes::mass], team.rows(weights));
      });
  return {weights_, weight_rows_};
}

}  // namespace epochal
