#include "transport/transport.hpp"

#include "core/timing.hpp"
#include "transport/faces.hpp"
#include "transport/walls.hpp"

namespace epochal {
namespace {

// The Halos hold the variables in which slopes are taken: ln n, f/n, u and ln theta, each in the row
// of what it stands for. The light one has one more row, for the net charge.

std::vector<WallRule> light_wall_rules(const Modes& modes) {
  std::vector<WallRule> rules = wall_rules(modes, light);
  rules.push_back(rules[Modes::mass]);
  return rules;
}

void write_slope_variables(const Basis& basis, const ConstMixture& state, Species s, Parity parity, double epsilon,
                           double charge, const Field& variables) {
  static const std::string label = "epochal::transport::slope_variables";
  for_each_pack(
      label, {state[s].packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        const ConstRows f = team.rows(state[s]), heavy_rows = team.rows(state.heavy);
        const Rows w = team.rows(variables);
        const Real per_particle = 1 / f[Modes::mass], theta = f[basis.frame_temperature()];
        for_each_row(team, basis, parity, [&](int row) { w[row] = per_particle * f[row]; });
        team.single([&] {
          w[Modes::mass] = log(f[Modes::mass]);
          w[basis.frame_temperature()] = log(theta);
          const Real scale = s == light ? epsilon / sqrt(theta) : uniform(1);
          for (int axis = 0; axis < 3; ++axis)
            w[basis.frame_velocity(axis)] = scale * heavy_rows[basis.frame_velocity(axis)];
          if (s == light) w[basis.rows()] = charge * heavy_rows[Modes::mass] - f[Modes::mass];
        });
      });
}

struct AdvectionKernel {
  Basis basis;
  Stencil stencil;
  ConstField state, variables, force;
  Field out;
  bool moving;
  double top_speed, factor;
  double even_weight, odd_weight;

  int scratch_rows() const { return FaceRows::scratch_rows(variables) + Reframer::scratch_rows(basis); }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ConstRows f = team.rows(state);
    const Rows sum = team.rows(out);
    const Frame frame = frame_of(basis, f);
    const FaceRows faces(team, stencil, variables);
    const Reframer reframe(team, basis, moving);
    for (int axis = 0; axis < stencil.axes; ++axis) stream(team, axis, frame, faces, reframe, sum);

    if (!force.exists()) return;
    const ConstRows pull = team.rows(force);
    const Real scale = factor / sqrt(frame.temperature);
    const Real acceleration[3] = {scale * pull[0], scale * pull[1], scale * pull[2]};
    add_raised(team, basis, acceleration, f, sum, Parity::any, even_weight, odd_weight);
  }

  KOKKOS_INLINE_FUNCTION Real signal_speed(ConstRows w, int axis) const {
    return (moving ? fabs(w[basis.frame_velocity(axis)]) : Real{}) + top_speed * exp(w[basis.frame_temperature()] / 2);
  }

  /// The flux at a face is the velocity acting on the mean of its two states, with Rusanov's dissipation.
  /// Closing the hierarchy in the cell's own frame keeps it hyperbolic, and conserves every moment
  /// below the top degree.
  KOKKOS_INLINE_FUNCTION void stream(const Team& team, int axis, const Frame& frame, const FaceRows& faces,
                                     const Reframer& reframe, Rows sum) const {
    Real low_signal, high_signal;
    faces.fill(axis, [&](ConstRows back, ConstRows ahead) {
      const Real own = signal_speed(team.rows(variables), axis);
      low_signal = greater(own, signal_speed(back, axis));
      high_signal = greater(own, signal_speed(ahead, axis));
    });
    for (int face = 0; face < 4; ++face) {
      const Rows w = faces[face];
      Frame own = frame_of(basis, w);
      own.temperature = exp(own.temperature);
      const Real density = exp(w[Modes::mass]);
      team.single([&] { w[Modes::mass] = uniform(1); });
      reframe(own, w, frame, w, density);
    }
    const double scale = factor * stencil.inverse_width[axis] / 2;
    const Rows rise = faces[below], lower = faces[low], upper = faces[high], top = faces[above];
    team.parallel_for(basis.size(), [&](int row) {
      sum[row] += scale * (high_signal * (top[row] - upper[row]) - low_signal * (lower[row] - rise[row]));
      rise[row] = (top[row] + upper[row]) - (lower[row] + rise[row]);
    });
    add_velocity_times(team, basis, axis, -scale * frame.velocity[axis], -scale * sqrt(frame.temperature), rise, sum,
                       Parity::any, even_weight, odd_weight);
  }
};

struct StiffTransportKernel {
  Basis basis;
  Stencil stencil;
  ConstField state, variables, force;
  Field out;
  double top_speed, factor;

  int scratch_rows() const { return 2 * variables.rows(); }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ConstRows f = team.rows(state);
    const Rows sum = team.rows(out);
    const Rows back = team.take(variables.rows()), ahead = team.take(variables.rows());
    const Real theta = f[basis.frame_temperature()], speed = sqrt(theta);
    Real acceleration[3] = {};
    for (int axis = 0; force.exists() && axis < 3; ++axis)
      acceleration[axis] = -factor / speed * team.rows(force)[axis];
    for_each_row(team, basis, Parity::odd, [&](int row) { sum[row] = Real{}; });
    if (force.exists()) add_raised(team, basis, acceleration, f, sum, Parity::odd);

    for (int axis = 0; axis < stencil.axes; ++axis) {
      const Real charge_behind = bring(team, axis, -1, theta, back), charge_ahead = bring(team, axis, 1, theta, ahead);
      team.single([&] { sum[basis.frame_velocity(axis)] = -top_speed / 4 * speed * (charge_ahead - charge_behind); });
      for_each_row(team, basis, Parity::even, [&](int row) { ahead[row] -= back[row]; });
      for_each_row(team, basis, Parity::odd, [&](int row) { ahead[row] = Real{}; });
      add_velocity_times(team, basis, axis, Real{}, factor * stencil.inverse_width[axis] / 2 * speed, ahead, sum,
                         Parity::odd);
    }
  }

  /// Puts a neighbour's even modes, in this cell's frame, into `modes`. Returns its net charge.
  KOKKOS_INLINE_FUNCTION Real bring(const Team& team, int axis, int offset, Real theta, Rows modes) const {
    const ConstRows w = stencil.gather(team, variables, axis, offset, modes);
    const Real density = exp(w[Modes::mass]), ratio = exp(w[basis.frame_temperature()]) / theta,
               charge = w[basis.rows()];
    for_each_row(team, basis, Parity::even, [&](int row) { modes[row] = w[row]; });
    team.single([&] { modes[Modes::mass] = uniform(1); });
    rescale(team, basis, ratio, modes, modes, density, Parity::even);
    return charge;
  }
};

}  // namespace

Transport::Transport(const Mesh& mesh, const Basis& basis, const Model& model, const ConstMixture& initial)
    : mesh_(mesh),
      basis_(basis),
      epsilon_(model.epsilon),
      charge_(model.charge),
      top_speed_(basis.top_speed()),
      halos_{Halo(mesh, light_wall_rules(basis)), Halo(mesh, wall_rules(basis, heavy))} {
  for (const Species s : both_species) {
    write_slope_variables(basis_, initial, s, Parity::any, epsilon_, charge_, halos_[s].values());
    halos_[s].fix_reservoirs();
  }
}

void Transport::advect(const ConstMixture& state, const PerSpecies<ConstField>& forces, double factor,
                       const Mixture& out) {
  static const std::string label = "epochal::transport::advect";
  const Region region(Substep::transport);
  for (const Species s : both_species) {
    const double odd_weight = s == light ? epsilon_ : 1;
    const AdvectionKernel kernel = {basis_,   mesh_.stencil(), state[s], halos_[s].values(), forces[s], out[s],
                                    moves(s), top_speed_,      factor,   1 / odd_weight,     odd_weight};
    write_slope_variables(basis_, state, s, Parity::any, epsilon_, charge_, halos_[s].values());
    halos_[s].fill_and([&](const Packs& packs) { for_each_pack(label, packs, kernel.scratch_rows(), kernel); });
  }
}

void Transport::stiff_transport(const ConstMixture& state, const ConstField& light_force, const Field& out) {
  static const std::string label = "epochal::transport::stiff_transport";
  const Region region(Substep::transport);
  const StiffTransportKernel kernel = {basis_,      mesh_.stencil(),
                                       state.light, halos_.light.values(),
                                       light_force, out,
                                       top_speed_,  -(1 - square(epsilon_)) / epsilon_};
  write_slope_variables(basis_, state, light, Parity::even, epsilon_, charge_, halos_.light.values());
  halos_.light.fill_and([&](const Packs& packs) { for_each_pack(label, packs, kernel.scratch_rows(), kernel); });
}

}  // namespace epochal
