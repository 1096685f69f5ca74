#include "transport/ghost_rules.hpp"

namespace epochal {
namespace {

void copy_last_cells(const ConstField& values, const Side& side, const Field& reservoir) {
  for_each_cell(
      "epochal::halo::fix_reservoir", reservoir.cells(), KOKKOS_LAMBDA(Index spot) {
        for (int row = 0; row < values.rows(); ++row) reservoir(spot, row) = values(side.inner(spot), row);
      });
}

void apply_rules(const Table<GhostRule>& rules, const Side& side, const ConstField& reservoir, const Field& values) {
  static const std::string label = "epochal::halo::apply_rules";
  const Index spots = side.ghosts / 2;
  for_each_cell(
      label, 2 * spots, KOKKOS_LAMBDA(Index ghost) {
        const Index spot = ghost % spots, mirror = side.inner(ghost), last = side.inner(spot),
                    second = side.inner(spots + spot);
        const double distance = ghost < spots ? 1 : 2;
        for (int row = 0; row < values.rows(); ++row) {
          const GhostRule& rule = rules(row);
          double value = rule.sign[side.axis] * values(mirror, row);
          if (side.boundary == Boundary::outflow) {
            const int drift = rule.drift_row[side.axis];
            if (!rule.diffuses) value = values(last, row);
            if (drift != GhostRule::no_drift) value += 2 * values(last, drift);
          } else if (side.boundary == Boundary::reservoir) {
            if (!rule.diffuses) {
              value = reservoir(spot, row);
            } else if (rule.odd) {
              value = values(last, row) + distance * (values(last, row) - values(second, row));
            } else {
              value = 2 * reservoir(spot, row) - values(mirror, row);
            }
          }
          values(side.first_ghost + ghost, row) = value;
        }
      });
}

}  // namespace

RuledHalo::RuledHalo(const Mesh& mesh, const std::vector<GhostRule>& rules)
    : mesh_(mesh), rules_(upload("epochal::halo::rules", rules)), halo_(mesh, static_cast<int>(rules.size())) {
  for (const Side& side : mesh.sides())
    if (side.on_boundary() && side.boundary == Boundary::reservoir)
      reservoirs_[side.axis][side.upper] = Field("epochal::halo::reservoir", side.ghosts / 2, values().rows());
}

void RuledHalo::fix_reservoirs() const {
  for (const Side& side : mesh_.sides()) copy_last_cells(values(), side, reservoirs_[side.axis][side.upper]);
}

void RuledHalo::fill(const Side& side) const {
  apply_rules(rules_, side, reservoirs_[side.axis][side.upper], values());
}

}  // namespace epochal
