#include "moments/observables.hpp"

#include "velocity/reframer.hpp"

namespace epochal {
namespace {

/// The pressure tensor over the temperature, from the modes in the species' own frame.
KOKKOS_INLINE_FUNCTION void write_stress(const Team& team, const Basis& basis, ConstRows own, Rows stress) {
  team.single([&] {
    int entry = 0;
    for (int i = 0; i < 3; ++i)
      for (int j = i; j < 3; ++j, ++entry) {
        stress[entry] = i == j ? own[Modes::mass] : Real{};
        if (j < basis.components()) stress[entry] += basis.lowered(j, own, basis.momentum(i));
      }
    // The trace is three times the density.
    if (basis.axial()) stress[3] = (3 * own[Modes::mass] - stress[0]) / 2;
    if (!basis.has_sines()) stress[5] = basis.axial() ? stress[3] : 3 * own[Modes::mass] - stress[0] - stress[3];
  });
}

}  // namespace

void observe(const Basis& basis, const ConstField& species, const Field& observables) {
  for_each_pack(
      "epochal::moments::observe", {species.packs()}, basis.size() + 6 + Reframer::scratch_rows(basis),
      KOKKOS_LAMBDA(Team & team) {
        const ConstRows f = team.rows(species);
        const Rows out = team.rows(observables), own = team.take(basis.size()), stress = team.take(6);
        const Frame frame = own_frame(basis, f, true);
        Reframer(team, basis, true)(frame_of(basis, f), f, frame, own);
        write_stress(team, basis, own, stress);
        team.single([&] {
          out[Observables::density] = f[Modes::mass];
          out[Observables::temperature] = frame.temperature;
          const Real heat_unit = frame.temperature * sqrt(2.5 * frame.temperature);  // Of the mode (1, 1)
          for (int axis = 0; axis < 3; ++axis) {
            out[Observables::velocity + axis] = frame.velocity[axis];
            out[Observables::heat_flux + axis] =
                axis < basis.components() ? heat_unit * own[basis.momentum(axis) + 1] : Real{};
          }
          for (int entry = 0; entry < 6; ++entry)
            out[Observables::pressure + entry] = frame.temperature * stress[entry];
        });
      });
}

}  // namespace epochal
