#include "moments/cell_diagnostics.hpp"

#include "core/timing.hpp"

namespace epochal {

void measure(const Basis& basis, const ConstMixture& state, const Field& diagnostics) {
  static const std::string label = "epochal::moments::measure";
  const Region region(Substep::moments);
  for_each_pack(
      label, {diagnostics.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        team.parallel_for(2, [&](int species) {
          const auto s = static_cast<Species>(species);
          const ConstRows f = team.rows(state[s]);
          const Rows out = team.rows(diagnostics);
          write_bulk_diagnostics(out, s, bulk_of(basis, f));
          Real squares = {};
          for (int l = 0; l <= basis.degree(); ++l)  // The top two degrees are the last mode of every run.
            for (int row = basis.first(l + 1) - 1; row >= basis.first(l); row -= basis.run_length(l))
              squares += square(f[row]);
          out[CellDiagnostics::tail(s)] = sqrt(squares) / f[Modes::mass];
        });
      });
}

}  // namespace epochal
