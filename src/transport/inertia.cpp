#include "transport/inertia.hpp"

#include "core/matrix.hpp"
#include "state/hot_part.hpp"
#include "velocity/reframer.hpp"

namespace epochal {
namespace {

/// Minus the square of the generator of rotations about z, among the runs of one l.
Matrix squared_turning(const Modes& modes, int l) {
  const int runs = modes.runs(l), least = modes.least_m(l);
  Matrix turning(runs), squared(runs);
  for (int m = 0; m < l; ++m) {
    const double entry = std::sqrt((l - m) * (l + m + 1) * (m == 0 ? 0.5 : 0.25));
    for (const int sign : {1, -1}) {
      if (sign < 0 && (m == 0 || !modes.has_sines())) continue;
      turning(sign * (m + 1) - least, sign * m - least) = entry;
      turning(sign * m - least, sign * (m + 1) - least) = -entry;
    }
  }
  for (int i = 0; i < runs; ++i)
    for (int j = 0; j < runs; ++j)
      for (int k = 0; k < runs; ++k) squared(i, j) += turning(k, i) * turning(k, j);
  return squared;
}

/// The runs of one l, grouped by their signs under the reflections of y and z.
std::vector<std::vector<int>> runs_by_parity(const Modes& modes, int l) {
  std::vector<std::vector<int>> groups(4);
  for (int run = 0; run < modes.runs(l); ++run) {
    const int m = modes.least_m(l) + run;
    groups[std::abs(m) % 2 + (m < 0 ? 2 : 0)].push_back(run);
  }
  return groups;
}

/// For each l, and each vector among its runs that turns as a whole: the order of that turning, and then the vector. In
/// a sphere the order is l, and in a cylinder it is that about z. No vector mixes parities, or its rounding would start
/// a swirl in a flow that has none.
std::vector<double> orders_of_turning(const Modes& modes) {
  std::vector<double> table;
  for (int l = 0; l <= modes.degree(); ++l) {
    const Matrix squared = modes.axial() ? Matrix(1) : squared_turning(modes, l);
    for (const std::vector<int>& runs : runs_by_parity(modes, l)) {
      const Spectrum found = spectrum(squared.among(runs));
      for (int i = 0; i < found.vectors.size(); ++i) {
        table.push_back(modes.axial() ? l : std::round(std::sqrt(std::abs(found.values[i]))));
        const std::size_t start = table.size();
        table.resize(start + modes.runs(l));
        for (int k = 0; k < found.vectors.size(); ++k) table[start + runs[k]] = found.vectors(k, i);
      }
    }
  }
  return table;
}

struct InertiaKernel {
  Basis basis;
  Geometry geometry;
  Table<double> orders;
  ConstField state, closure;
  Field out;
  double factor;
  bool moving;
  Parity parity;

  /// A team's cells, with their scratch.
  struct Cells {
    const Team& team;
    Frame frame;
    Real speed;
    HotPart hot;
    Rows first, second, spare;
  };

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ConstRows f = team.rows(state), metric = team.rows(*geometry.metric());
    const Rows slowed = team.take(basis.size()), sum = team.take(basis.size());
    const Frame frame = frame_of(basis, f);
    const Cells cells = {team,
                         frame,
                         sqrt(frame.temperature),
                         hot_part(team, closure),
                         team.take(basis.size()),
                         team.take(basis.size()),
                         team.take(basis.size())};
    const Real fastest_order = greater(geometry.inverse_width(team, 0) / metric[Metric::curvature], uniform(2));
    const bool near_centre = team.any_positive(basis.degree() - fastest_order);
    const double half = geometry.curved() / 2.0;

    team.copy(basis.size(), f, slowed);
    if (near_centre) slow_down(team, fastest_order, slowed);
    if (basis.axial()) {
      turn_in_sphere(cells, slowed, sum);
    } else {
      turn_in_cylinder(cells, slowed, sum);
    }
    add_velocity(cells, 0, -half * frame.velocity[0], -half * cells.speed, slowed, sum);
    if (near_centre) slow_down(team, fastest_order, sum);
    add_velocity(cells, 0, half * frame.velocity[0], half * cells.speed, f, sum);
    if (basis.axial()) add_pressure(cells, metric[Metric::excess], f, sum);

    team.single([&] {
      if (!basis.axial()) sum[basis.momentum(1)] = Real{};
      sum[Modes::mass] = sum[Modes::energy] = Real{};
      for (int axis = 0; axis < basis.components(); ++axis)  // It does no work.
        sum[Modes::energy] -= frame.velocity[axis] * sum[basis.momentum(axis)] / (root_3_2 * cells.speed);
    });
    const Real scale = factor * metric[Metric::curvature];
    for_each_row(team, basis, parity, [&](int row) { team.rows(out)[row] += scale * sum[row]; });
  }

  /// Adds (drift + spread xi_axis) f, with its hot part.
  KOKKOS_INLINE_FUNCTION void add_velocity(const Cells& cells, int axis, Real drift, Real spread, ConstRows f,
                                           Rows sum) const {
    add_velocity_times(cells.team, basis, axis, drift, spread, f, sum);
    if (cells.hot.any) add_hot_velocity(cells.team, basis, axis, spread, cells.team.rows(closure), f, cells.spare, sum);
  }

  /// D, in place. It leaves the orders up to `fastest` exactly as they are.
  KOKKOS_INLINE_FUNCTION void slow_down(const Team& team, Real fastest, Rows f) const {
    team.parallel_for(basis.degree() + 1, [&](int l) {
      const int runs = basis.runs(l), length = basis.run_length(l);
      int entry = 0;
      for (int k = 0; k < l; ++k) entry += basis.runs(k) * (basis.runs(k) + 1);
      for (int i = 0; i < runs; ++i, entry += runs + 1) {
        if (orders(entry) <= 2) continue;
        const Real loss = greater(1 - fastest / orders(entry), Real{});
        for (int row = basis.first(l); row < basis.first(l) + length; ++row) {
          Real part = {};
          for (int run = 0; run < runs; ++run) part += orders(entry + 1 + run) * f[row + run * length];
          for (int run = 0; run < runs; ++run) f[row + run * length] -= loss * part * orders(entry + 1 + run);
        }
      }
    });
  }

  /// With V = sqrt(theta) xi_x and C = l (l + 1)/2, the sum is  V + C V - V C - u (|x|^2 + d - x xi_x).
  KOKKOS_INLINE_FUNCTION void turn_in_sphere(const Cells& cells, ConstRows f, Rows sum) const {
    const Rows streamed = cells.first, weighted = cells.second;
    cells.team.clear(basis.size(), streamed);
    add_velocity(cells, 0, Real{}, cells.speed, f, streamed);
    cells.team.parallel_for(basis.size(), [&](int row) {
      const Mode& mode = basis.mode(row);
      const double casimir = mode.l * (mode.l + 1) / 2.0;
      Real hoop = 1.0 * mode.degree() * f[row] - basis.raised(0, streamed, row) / cells.speed;
      if (mode.n > 0) hoop += 2 * mode.n * basis.radial_step(mode.n, mode.l) * f[row - 1];
      sum[row] = (1 + casimir) * streamed[row] - cells.frame.velocity[0] * hoop;
      weighted[row] = casimir * f[row];
    });
    add_velocity(cells, 0, Real{}, -1.0 * cells.speed, weighted, sum);
  }

  /// J = x (d/dy + u_y / sqrt(theta)) - y (d/dx + u_x / sqrt(theta)),  on the generating function of v_y f.
  KOKKOS_INLINE_FUNCTION void turn_in_cylinder(const Cells& cells, ConstRows f, Rows sum) const {
    const Rows along_x = cells.first, along_y = cells.second;
    cells.team.clear(basis.size(), sum);
    add_velocity(cells, 1, cells.frame.velocity[1], cells.speed, f, sum);
    const Real drifts[2] = {cells.frame.velocity[0] / cells.speed, cells.frame.velocity[1] / cells.speed};
    cells.team.parallel_for(basis.size(), [&](int row) {
      along_x[row] = basis.lowered(0, sum, row) + drifts[0] * sum[row];
      along_y[row] = basis.lowered(1, sum, row) + drifts[1] * sum[row];
    });
    cells.team.parallel_for(basis.size(),
                            [&](int row) { sum[row] = basis.raised(0, along_y, row) - basis.raised(1, along_x, row); });
  }

  /// P takes the modes of even l to those of odd l, and then to a frame at rest. Without that shift the density would
  /// not converge at the centre.
  KOKKOS_INLINE_FUNCTION void add_pressure(const Cells& cells, Real weight, ConstRows f, Rows sum) const {
    const Rows even = cells.first, odd = cells.second, shifted = moving ? even : odd;
    cells.team.parallel_for(basis.size(), [&](int row) {
      even[row] = basis.mode(row).l % 2 == 0 ? f[row] : Real{};
      odd[row] = Real{};
    });
    add_velocity(cells, 0, Real{}, cells.speed, even, odd);
    if (moving)
      shift_along_x(cells.team, basis, (0 - cells.frame.velocity[0]) / cells.speed, odd, shifted, cells.spare);
    cells.team.parallel_for(basis.size(), [&](int row) { sum[row] += weight * shifted[row]; });
  }
};

}  // namespace

Inertia::Inertia(const Mesh& mesh, const Basis& basis, const Model& model)
    : mesh_(mesh),
      basis_(basis),
      moving_(moving_frames(model)),
      orders_(upload("epochal::inertia::orders", orders_of_turning(basis))) {}

void Inertia::add(Species s, const ConstField& state, const ConstField& closure, double factor, const Field& out,
                  Parity parity) const {
  static const std::string label = "epochal::transport::inertia";
  for_each_pack<Spread::modes>(
      label, mesh_.packs(), scratch_rows(basis_),
      InertiaKernel{basis_, mesh_.geometry(), orders_, state, closure, out, factor, moving_[s], parity});
}

}  // namespace epochal
