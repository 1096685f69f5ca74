#include "transport/electric_field.hpp"

#include "core/timing.hpp"

namespace epochal {

ElectricField::ElectricField(Index cells, double charge)
    : charge_(charge),
      now_("epochal::field::now", cells, 3),
      before_("epochal::field::before", cells, 3),
      guess_("epochal::field::guess", cells, 3),
      change_("epochal::field::change", cells, 3),
      allowed_current_("epochal::field::allowed_current", cells, 3),
      forces_{Field("epochal::field::light_force", cells, 3), Field("epochal::field::heavy_force", cells, 3)} {}

PerSpecies<Force> ElectricField::guess(const PerSpecies<Force>& external, double ratio) const {
  static const std::string label = "epochal::field::guess";
  const Region region(Substep::transport);
  const Field &now = now_, &before = before_, &guess = guess_;
  const Mixture& forces = forces_;
  const double charge = charge_;
  for_each_cell(
      label, now.padded_cells(), KOKKOS_LAMBDA(Index cell) {
        for (int axis = 0; axis < 3; ++axis) {
          const double field = now(cell, axis) + ratio * (now(cell, axis) - before(cell, axis));
          guess(cell, axis) = field;
          forces.light(cell, axis) = (external.light ? (*external.light)(cell, axis) : 0) - field;
          forces.heavy(cell, axis) = (external.heavy ? (*external.heavy)(cell, axis) : 0) + charge * field;
        }
      });
  return {forces_.light, forces_.heavy};
}

void ElectricField::accept() {
  static const std::string label = "epochal::field::correct";
  const Region region(Substep::transport);
  std::swap(now_, before_);
  const Field &now = now_, &guess = guess_, &change = change_;
  for_each_cell(
      label, now.padded_cells(), KOKKOS_LAMBDA(Index cell) {
        for (int axis = 0; axis < 3; ++axis) now(cell, axis) = guess(cell, axis) + change(cell, axis);
      });
}

Field ElectricField::balancing(const Modes& modes, const ConstMixture& state, const ConstMixture& rates, double epsilon,
                               int axes) const {
  Field field("epochal::snapshot::electric_field", now_.cells(), 3);
  const double charge = charge_;
  for_each_cell(
      "epochal::field::balance", field.padded_cells(), KOKKOS_LAMBDA(Index cell) {
        const double response =
            square(charge) * state.heavy(cell, Modes::mass) + state.light(cell, Modes::mass) / square(epsilon);
        for (int axis = 0; axis < axes; ++axis) {
          const auto flux_rate = [&](Species s) {
            return state[s](cell, modes.frame_velocity(axis)) * rates[s](cell, Modes::mass) +
                   sqrt(state[s](cell, modes.frame_temperature())) * rates[s](cell, modes.momentum(axis));
          };
          field(cell, axis) = (flux_rate(light) / epsilon - charge * flux_rate(heavy)) / response;
        }
      });
  return field;
}

}  // namespace epochal
