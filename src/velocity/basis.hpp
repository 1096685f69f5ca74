// The ladder operators. Raising along an axis multiplies the generating function by x_j; lowering
// is its transpose. The scaled velocity acts as their sum, and a velocity derivative as minus raising.
#pragma once

#include "core/launch.hpp"
#include "core/unrolled.hpp"
#include "velocity/modes.hpp"
#include "velocity/monomials.hpp"

namespace epochal {

/// One row of the ladder operators of all three axes. Rows are given by their offsets (see Rows).
struct LadderEntry {
  /// What it takes from the modes of one neighbouring l: an entry for x, two for y and two for z.
  /// Spare entries have no weight.
  struct Side {
    double weight[5];
    std::uint16_t source[5];

    template <int Axis>
    KOKKOS_FORCEINLINE_FUNCTION Real apply(ConstRows f) const {
      constexpr int last = 2 * Axis;
      if constexpr (Axis == 0)
        return weight[0] * f.at_offset(source[0]);
      else
        return weight[last - 1] * f.at_offset(source[last - 1]) + weight[last] * f.at_offset(source[last]);
    }
  };

  Side sides[2];
  int side_count;

  template <int Axis>
  KOKKOS_FORCEINLINE_FUNCTION Real apply(ConstRows f) const {
    if (side_count == 0) return Real{};
    const Real first = sides[0].apply<Axis>(f);
    return side_count == 1 ? first : first + sides[1].apply<Axis>(f);
  }

  /// The row of (vector . x) F(x).
  template <int Components>
  KOKKOS_FORCEINLINE_FUNCTION Real along(const Real (&vector)[3], ConstRows f) const {
    Real sum = {};
    const auto add = [&](const Side& side) {
      sum += vector[0] * side.apply<0>(f);
      if (Components > 1) sum += vector[1] * side.apply<1>(f);
      if (Components > 2) sum += vector[2] * side.apply<2>(f);
    };
    add(sides[0]);
    if (side_count > 1) add(sides[1]);
    return sum;
  }
};

constexpr int longest_run = max_degree / 2 + 1;

/// The basis as kernels see it.
class Basis : public Modes {
 public:
  explicit Basis(const Modes& modes);

  KOKKOS_FORCEINLINE_FUNCTION const Mode& mode(int row) const { return modes_(row); }

  KOKKOS_FORCEINLINE_FUNCTION const LadderEntry& raising(int row) const { return raising_(row); }
  KOKKOS_FORCEINLINE_FUNCTION const LadderEntry& lowering(int row) const { return lowering_(row); }

  /// For a row of the top degree: lowering from the next degree, whose modes stand in the first rows of their runs.
  KOKKOS_FORCEINLINE_FUNCTION Real lowered_from_beyond(int axis, ConstRows f, int row) const {
    return apply(beyond_(row), axis, f);
  }

  /// The sign that a row of modes or of the frame takes when an axis is reversed.
  KOKKOS_FORCEINLINE_FUNCTION double reflection(int axis, int row) const { return reflections_(axis * rows() + row); }

  /// Empty under axial symmetry.
  KOKKOS_FORCEINLINE_FUNCTION const Monomials& monomials() const { return monomials_; }

  KOKKOS_FORCEINLINE_FUNCTION Real raised(int axis, ConstRows f, int row) const { return apply(raising(row), axis, f); }
  KOKKOS_FORCEINLINE_FUNCTION Real lowered(int axis, ConstRows f, int row) const {
    return apply(lowering(row), axis, f);
  }

  /// A row of (vector . x) F(x).
  KOKKOS_FORCEINLINE_FUNCTION Real raised_along(const Real (&vector)[3], ConstRows f, int row) const {
    const LadderEntry& entry = raising(row);
    return axial() ? entry.along<1>(vector, f) : has_sines() ? entry.along<3>(vector, f) : entry.along<2>(vector, f);
  }

  /// The entry of the multiplication by x^2/2 that leads to the modes (n, l), over n. It may be one past their run.
  KOKKOS_FORCEINLINE_FUNCTION double radial_step(int n, int l) const {
    return radial_steps_(l * (longest_run + 1) + n);
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION static Real apply(const LadderEntry& entry, int axis, ConstRows f) {
    return axis == 0 ? entry.apply<0>(f) : axis == 1 ? entry.apply<1>(f) : entry.apply<2>(f);
  }

  Table<Mode> modes_;
  Table<LadderEntry> raising_, lowering_, beyond_;
  Table<double> radial_steps_, reflections_;
  Monomials monomials_;
};

/// A choice of modes by their l.
enum class Parity { any, even, odd };

KOKKOS_FORCEINLINE_FUNCTION bool includes(Parity parity, int l) {
  return parity == Parity::any || (parity == Parity::odd) == (l % 2 != 0);
}

/// The modes that a velocity takes to these.
KOKKOS_FORCEINLINE_FUNCTION Parity opposite(Parity parity) {
  return parity == Parity::any ? parity : parity == Parity::even ? Parity::odd : Parity::even;
}

/// Shares body(l) among a team, for l up to `top`.
template <class Body>
KOKKOS_FORCEINLINE_FUNCTION void for_each_l_of(const Team& team, int top, Parity parity, const Body& body) {
  const int first = parity == Parity::odd ? 1 : 0, step = parity == Parity::any ? 1 : 2;
  team.parallel_for((top - first) / step + 1, [&](int i) { body(first + i * step); });
}

/// The same for work that can be cut up: it calls body(l, part, parts).
template <class Body>
KOKKOS_FORCEINLINE_FUNCTION void for_parts_of_each_l(const Team& team, int top, Parity parity, const Body& body) {
  const int first = parity == Parity::odd ? 1 : 0, step = parity == Parity::any ? 1 : 2;
  team.parallel_parts((top - first) / step + 1,
                      [&](int i, int part, int parts) EPOCHAL_LOOP_BODY { body(first + i * step, part, parts); });
}

/// Shares body(row) among a team.
template <class Body>
KOKKOS_FORCEINLINE_FUNCTION void for_each_row(const Team& team, const Modes& modes, Parity parity, const Body& body) {
  if (parity == Parity::any) return team.parallel_for(modes.size(), body);
  for_parts_of_each_l(team, modes.degree(), parity, [&](int l, int part, int parts) {
    for (int row = modes.first(l) + part, end = modes.first(l + 1); row < end; row += parts) body(row);
  });
}

/// Adds (drift + spread xi_axis) f to some rows of `sum`: the velocity, acting in a frame.
EPOCHAL_HOT_LOOP void add_velocity_times(const Team& team, const Basis& basis, int axis, Real drift, Real spread,
                                         ConstRows f, Rows sum, Parity parity = Parity::any) {
  with_constant<3>(axis + 1, [&](auto number) EPOCHAL_LOOP_BODY {
    constexpr int along = decltype(number)::value - 1;
    const LadderEntry *raising = &basis.raising(0), *lowering = &basis.lowering(0);
    for_each_row(team, basis, parity, [&](int row) EPOCHAL_LOOP_BODY {
      sum[row] = sum[row] + drift * f[row] +
                 spread * (raising[row].template apply<along>(f) + lowering[row].template apply<along>(f));
    });
  });
}

/// Adds scale (force . x) F(x) to some rows of `sum`: what a force does.
EPOCHAL_HOT_LOOP void add_force(const Team& team, const Basis& basis, Real scale, ConstRows force, ConstRows f,
                                Rows sum, Parity parity = Parity::any) {
  const Real vector[3] = {scale * force[0], scale * force[1], scale * force[2]};
  for_each_row(team, basis, parity, [&](int row) { sum[row] += basis.raised_along(vector, f, row); });
}

}  // namespace epochal
