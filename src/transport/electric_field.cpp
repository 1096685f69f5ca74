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

void ElectricField::write_corrected(const Field& out) const {
  static const std::string label = "epochal::field::correct";
  const Region region(Substep::transport);
  const ConstField &guess = guess_, &change = change_;
  for_each_cell(
      label, out.padded_cells(), KOKKOS_LAMBDA(Index cell) {
        for (int axis = 0; axis < 3; ++axis) out(cell, axis) = guess(cell, axis) + change(cell, axis);
      });
}

void ElectricField::accept() {
  std::swap(now_, before_);
  write_corrected(now_);
}

}  // namespace epochal
