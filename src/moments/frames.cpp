#include "moments/frames.hpp"

#include "core/timing.hpp"
#include "moments/cell_diagnostics.hpp"

namespace epochal {
namespace {

/// The squared distance between two states in (ln n, ln theta, u/sqrt(theta), f/n).
KOKKOS_INLINE_FUNCTION Real squared_distance(const Modes& modes, ConstRows a, ConstRows b) {
  const int temperature = modes.frame_temperature();
  Real sum = square(log(a[Modes::mass] / b[Modes::mass])) + square(log(a[temperature] / b[temperature]));
  for (int axis = 0; axis < 3; ++axis)
    sum += square(a[modes.frame_velocity(axis)] - b[modes.frame_velocity(axis)]) / a[temperature];
  const Real per_a = 1 / a[Modes::mass], per_b = 1 / b[Modes::mass];
  for (int row = 1; row < modes.size(); ++row) sum += square(a[row] * per_a - b[row] * per_b);
  return sum;
}

}  // namespace

void extrapolate(const Basis& basis, const ConstMixture& now, const ConstMixture& before, double ratio,
                 const Mixture& guess, const Mixture& known) {
  static const std::string label = "epochal::moments::extrapolate";
  const Region region(Substep::moments);
  const double history_weight = ratio * ratio / (1 + 2 * ratio);
  for (const Species s : both_species)
    for_each_pack(
        label, {now[s].packs()}, 2 * basis.size() + Reframer::scratch_rows(basis), KOKKOS_LAMBDA(Team & team) {
          const ConstRows f = team.rows(now[s]), old = team.rows(before[s]);
          const Rows g = team.rows(guess[s]), history = team.rows(known[s]);
          const Frame frame = frame_of(basis, f), old_frame = frame_of(basis, old);
          Frame guessed = {{}, frame.temperature * pow(frame.temperature / old_frame.temperature, ratio)};
          for (int axis = 0; axis < 3; ++axis)
            guessed.velocity[axis] = frame.velocity[axis] + ratio * (frame.velocity[axis] - old_frame.velocity[axis]);
          const Real compression = f[Modes::mass] / old[Modes::mass], growth = pow(compression, ratio);
          team.parallel_for(basis.size(),
                            [&](int row) { g[row] = growth * (f[row] + ratio * (f[row] - compression * old[row])); });
          set_frame(team, basis, guessed, g);

          const Reframer reframe(team, basis, moves(s));
          const Rows recent = team.take(basis.size()), older = team.take(basis.size());
          reframe(frame, f, guessed, recent);
          reframe(old_frame, old, guessed, older);
          team.parallel_for(basis.size(),
                            [&](int row) { history[row] = recent[row] + history_weight * (recent[row] - older[row]); });
          set_frame(team, basis, guessed, history);
        });
}

void change_frames(const Basis& basis, const ConstMixture& in, const ConstMixture& from, const ConstMixture& to,
                   const Mixture& out) {
  static const std::string label = "epochal::moments::change_frames";
  const Region region(Substep::moments);
  for (const Species s : both_species)
    for_each_pack(
        label, {in[s].packs()}, Reframer::scratch_rows(basis), KOKKOS_LAMBDA(Team & team) {
          const Frame target = frame_of(basis, team.rows(to[s]));
          Reframer(team, basis, moves(s))(frame_of(basis, team.rows(from[s])), team.rows(in[s]), target,
                                          team.rows(out[s]));
          set_frame(team, basis, target, team.rows(out[s]));
        });
}

void recentre(const Basis& basis, const ConstMixture& in, const Mixture& out) {
  static const std::string label = "epochal::moments::recentre";
  const Region region(Substep::moments);
  for (const Species s : both_species)
    for_each_pack(
        label, {in[s].packs()}, Reframer::scratch_rows(basis), KOKKOS_LAMBDA(Team & team) {
          const ConstRows f = team.rows(in[s]);
          const Frame own = own_frame(basis, f, moves(s));
          Reframer(team, basis, moves(s))(frame_of(basis, f), f, own, team.rows(out[s]));
          set_frame(team, basis, own, team.rows(out[s]));
        });
}

void project_onto_moments(const Basis& basis, const Mixture& state, const ConstMixture& guess,
                          const Field& diagnostics) {
  static const std::string label = "epochal::moments::project_onto_moments";
  const Region region(Substep::moments);
  for (const Species s : both_species)
    for_each_pack(
        label, {state[s].packs()}, Reframer::scratch_rows(basis), KOKKOS_LAMBDA(Team & team) {
          const Rows f = team.rows(state[s]);
          const Frame frame = frame_of(basis, f), own = own_frame(basis, f, moves(s));
          const Real density = f[Modes::mass];
          team.single([&] {
            f[Modes::mass] = f[Modes::energy] = Real{};
            for (int axis = 0; moves(s) && axis < basis.components(); ++axis) f[basis.momentum(axis)] = Real{};
          });
          Reframer(team, basis, moves(s))(frame, f, own, f);
          set_frame(team, basis, own, f);
          team.single([&] {
            f[Modes::mass] = density;
            team.rows(diagnostics)[CellDiagnostics::error(s)] = squared_distance(basis, f, team.rows(guess[s]));
          });
        });
}

}  // namespace epochal
