#include "views/collision_plan.hpp"

#include "collision/collision_kernel.hpp"
#include "schemes/table.hpp"

namespace epochal {
namespace {

/// Gathers a pack of the caller's cells into scratch, collides it there, and scatters the rates.
template <class Contraction>
struct CollisionsOnViews {
  CollisionKernel<Contraction> collide;
  Basis basis;

  int scratch_rows() const { return 2 * (basis.rows() + basis.size()) + collide.scratch_rows(); }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team, const CollisionPlan::Arguments& given) const {
    if (given.state.light.cells == 0) return;
    const PerSpecies<ConstRows> f = {gather(team, given.state.light), gather(team, given.state.heavy)};
    const PerSpecies<HotPart> hot = {fit(team, f.light, given.hottest.light), fit(team, f.heavy, given.hottest.heavy)};
    const PerSpecies<Rows> rates = {team.take(basis.size()), team.take(basis.size())};
    collide(team, f, hot, rates);
    scatter(team, rates.light, given.rates.light);
    scatter(team, rates.heavy, given.rates.heavy);
  }

  /// As in a Field, the spare lanes of the last pack repeat the last cell.
  KOKKOS_INLINE_FUNCTION ConstRows gather(Team& team, StridedArray<const double> from) const {
    const Rows rows = team.take(basis.rows());
    const double* cells[cells_per_thread];
    for (int i = 0; i < cells_per_thread; ++i)
      cells[i] = from.data + lesser(team.cell() + i, from.cells - 1) * from.cell_stride;
    team.parallel_for(basis.rows(), [&](int row) {
      for (int i = 0; i < cells_per_thread; ++i) lanes(rows[row])[i] = cells[i][row * from.row_stride];
    });
    return rows;
  }

  KOKKOS_INLINE_FUNCTION void scatter(const Team& team, Rows rows, StridedArray<double> to) const {
    const Index left = to.cells - team.cell();
    team.parallel_for(basis.size(), [&](int row) {
      for (int i = 0; i < cells_per_thread; ++i)
        if (i < left) to.data[(team.cell() + i) * to.cell_stride + row * to.row_stride] = lanes(rows[row])[i];
    });
  }

  KOKKOS_INLINE_FUNCTION HotPart fit(const Team& team, ConstRows f, double hottest) const {
    if (hottest == 0) return {};
    HotPart part = hot_part_for(basis, f, uniform(hottest));
    part.any = team.any_positive(part.weight);
    return part;
  }

  KOKKOS_FORCEINLINE_FUNCTION static double* lanes(Real& row) { return reinterpret_cast<double*>(&row); }
};

/// Kokkos before 5 passes a functor of over 512 bytes through one buffer, and the host then waits for the last such
/// kernel. So the tables' many Views stay on the device, and a launch takes only their address.
template <class Prepared>
struct CallOnViews {
  const Prepared* prepared;
  CollisionPlan::Arguments given;

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const { (*prepared)(team, given); }
};

template <class Contraction>
auto launcher_on_views(const Kokkos::DefaultExecutionSpace& space, const CollisionKernel<Contraction>& collide,
                       const Basis& basis, Index cells) {
  using Prepared = CollisionsOnViews<Contraction>;
  const Prepared prepared = {collide, basis};
  const auto* bytes = reinterpret_cast<const char*>(&prepared);
  // The launcher keeps `prepared`, and so the Views that this copy of its bytes refers to.
  const Table<char> copy = upload("epochal::views::kernel", std::vector<char>(bytes, bytes + sizeof(Prepared)));
  return [=](const CollisionPlan::Arguments& arguments) {
    static const std::string label = "epochal::views::collision_rates";
    for_each_pack<Contraction::spread>(
        space, label, {packs_for(cells)}, prepared.scratch_rows(),
        CallOnViews<Prepared>{reinterpret_cast<const Prepared*>(copy.data()), arguments});
  };
}

template <class Value>
void require_shape(const StridedArray<Value>& array, Species s, const char* role, Index cells, Index rows) {
  if (array.cells == cells && array.rows == rows) return;
  const auto shape = [](Index a, Index b) { return "(" + std::to_string(a) + ", " + std::to_string(b) + ")"; };
  throw InputError(std::string("the View of the ") + name_of(s) + " " + role + " has the shape " +
                   shape(array.cells, array.rows) + ", but the plan needs " + shape(cells, rows));
}

}  // namespace

CollisionPlan::CollisionPlan(const Kokkos::DefaultExecutionSpace& space, const Model& model, const Modes& modes,
                             Index cells)
    : CollisionPlan(space, model, modes, cells, all_products) {}

CollisionPlan::CollisionPlan(const Kokkos::DefaultExecutionSpace& space, const Model& model, const Modes& modes,
                             Index cells, int products)
    : modes_(modes), cells_(cells) {
  if (cells < 0) throw InputError("a plan cannot have " + std::to_string(cells) + " cells");
  Problem problem;
  problem.model = model;
  problem.model.zero_current = false;  // No part of the collisions
  problem.velocity.degree = modes.degree();
  problem.velocity.products = products;
  for (const Species s : both_species) problem.species[s].populations = {maxwellian(constant(1), {}, constant(1))};
  require_consistent(problem);
  const Basis basis(modes);
  launch_ = with_collision_kernel<decltype(launch_)>(
      basis, problem.model, least_tables_for(problem), products_of(problem), true,
      [&](const auto& kernel) { return launcher_on_views(space, kernel, basis, cells); });
  launch_({});  // With no arrays its teams do nothing, but the instance grows its scratch now and not later.
}

void CollisionPlan::run(const Arguments& arguments) const {
  for (const Species s : both_species) {
    require_shape(arguments.state[s], s, "state", cells_, modes_.rows());
    require_shape(arguments.rates[s], s, "rates", cells_, modes_.size());
    if (!(arguments.hottest[s] >= 0))
      throw InputError(std::string("the hottest temperature of the ") + name_of(s) +
                       " species must be positive, or 0 for none");
  }
  launch_(arguments);
}

}  // namespace epochal
