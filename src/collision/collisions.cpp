#include "collision/collisions.hpp"

#include "collision/collision_kernel.hpp"
#include "core/timing.hpp"

namespace epochal {
namespace {

template <class Contraction>
struct CollisionsOnFields {
  CollisionKernel<Contraction> collide;
  Collisions::Arrays arrays;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(Team& team) const {
    team.prefetch(arrays.state.light, arrays.state.heavy);
    collide(team, {team.rows(arrays.state.light), team.rows(arrays.state.heavy)},
            {hot_part(team, arrays.closure, light), hot_part(team, arrays.closure, heavy)},
            {team.rows(arrays.rates.light), team.rows(arrays.rates.heavy)}, arrays.encounters);
  }
};

template <class Contraction>
auto launcher(const CollisionKernel<Contraction>& kernel) {
  return [kernel](const Collisions::Arrays& arrays) {
    static const std::string label = "epochal::collision::rates";
    const Region region(Substep::collision);
    for_each_pack<Contraction::spread>(label, {arrays.state.light.packs()}, kernel.scratch_rows(),
                                       CollisionsOnFields<Contraction>{kernel, arrays});
  };
}

}  // namespace

Collisions::Collisions(const Basis& basis, const Model& model, const CollisionTables& tables, int products,
                       bool with_closure)
    : launch_(with_collision_kernel<decltype(launch_)>(basis, model, tables, products, with_closure,
                                                       [](const auto& kernel) { return launcher(kernel); })) {}

void Collisions::operator()(const ConstMixture& state, const ConstMixture& closure, const Mixture& rates) const {
  launch_({state, closure, rates, Encounters::all});
}

void Collisions::operator()(const ConstMixture& state, const Mixture& rates, Encounters encounters) const {
  launch_({state, {}, rates, encounters});
}

}  // namespace epochal
