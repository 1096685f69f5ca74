#include "moments/frames.hpp"

#include "core/timing.hpp"
#include "velocity/common_frame.hpp"

namespace epochal {

void extrapolate(const Basis& basis, bool moving, const ConstField& now, const ConstField& before, double ratio,
                 const Field& guess, const Field& known) {
  static const std::string label = "epochal::moments::extrapolate";
  const Region region(Substep::moments);
  const double repeated = history_weight(ratio);
  for_each_pack(
      label, {now.packs()}, 3 * basis.size() + CommonFrame::scratch_rows(basis), KOKKOS_LAMBDA(Team & team) {
        team.prefetch(now, before, guess, known);
        const ConstRows f = team.rows(now), old = team.rows(before);
        const Rows g = team.rows(guess), history = team.rows(known);
        const Frame frame = frame_of(basis, f), old_frame = frame_of(basis, old);
        Frame guessed = {{}, frame.temperature * pow(frame.temperature / old_frame.temperature, ratio)};
        for (int axis = 0; axis < 3; ++axis)
          guessed.velocity[axis] = frame.velocity[axis] + ratio * (frame.velocity[axis] - old_frame.velocity[axis]);

        const CommonFrame common(team, basis, guessed, moving, CommonFrame::prefers_monomials(basis, moving));
        const Rows recent = team.take(basis.size()), older = team.take(basis.size()), ahead = team.take(basis.size());
        const auto go_on = [&](double fraction, Rows out) {
          const Rows to = common.in_monomials ? ahead : out;
          team.parallel_for(basis.size(),
                            [&](int row) { to[row] = recent[row] + fraction * (recent[row] - older[row]); });
          common.to_modes(to, out);
        };
        common.bring_modes(frame, f, recent);
        common.bring_modes(old_frame, old, older);
        go_on(repeated, history);
        set_frame(team, basis, guessed, history);

        common.subtract_maxwellian(f[Modes::mass], frame, recent);
        common.subtract_maxwellian(old[Modes::mass], old_frame, older);
        go_on(ratio, g);
        team.single([&] {
          clear_conserved(basis, g, moving);
          g[Modes::mass] = f[Modes::mass] * pow(f[Modes::mass] / old[Modes::mass], ratio);
        });
        set_frame(team, basis, guessed, g);
      });
}

void change_frames(const Basis& basis, bool moving, const ConstField& in, const ConstField& from, const ConstField& to,
                   const Field& out) {
  static const std::string label = "epochal::moments::change_frames";
  const Region region(Substep::moments);
  for_each_pack(
      label, {in.packs()}, Reframer::scratch_rows(basis), KOKKOS_LAMBDA(Team & team) {
        const Frame target = frame_of(basis, team.rows(to));
        Reframer(team, basis, moving)(frame_of(basis, team.rows(from)), team.rows(in), target, team.rows(out));
        set_frame(team, basis, target, team.rows(out));
      });
}

void recentre(const Basis& basis, bool moving, const ConstField& in, const Field& out) {
  static const std::string label = "epochal::moments::recentre";
  const Region region(Substep::moments);
  for_each_pack(
      label, {in.packs()}, basis.size() + Reframer::scratch_rows(basis), KOKKOS_LAMBDA(Team & team) {
        const ConstRows f = team.rows(in);
        const Rows moved = team.take(basis.size());
        const Frame frame = frame_of(basis, f), own = own_frame(basis, f, moving);
        Real distance = fabs(own.temperature - frame.temperature);
        for (int axis = 0; axis < 3; ++axis) distance += fabs(own.velocity[axis] - frame.velocity[axis]);
        Reframer(team, basis, moving)(frame, f, own, moved);
        team.parallel_for(basis.size(), [&](int row) { team.rows(out)[row] = distance == 0 ? f[row] : moved[row]; });
        set_frame(team, basis, own, team.rows(out));
      });
}

void project_onto_moments(const Basis& basis, bool moving, const Field& state) {
  static const std::string label = "epochal::moments::project";
  const Region region(Substep::moments);
  for_each_pack(
      label, {state.packs()}, Reframer::scratch_rows(basis), KOKKOS_LAMBDA(Team & team) {
        team.prefetch(state);
        const Rows f = team.rows(state);
        const Frame frame = frame_of(basis, f), own = own_frame(basis, f, moving);
        const Real density = f[Modes::mass];
        team.single([&] { clear_conserved(basis, f, moving); });
        Reframer(team, basis, moving)(frame, f, own, f);
        set_frame(team, basis, own, f);
        team.single([&] { f[Modes::mass] = density; });
      });
}

}  // namespace epochal
