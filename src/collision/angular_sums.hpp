// The second stage of a Tile: the rates, from G, the modes c and u.
#pragma once

#include "collision/tile_plan.hpp"
#include "core/team.hpp"
#include "core/unrolled.hpp"

namespace epochal {

/// The sums of one l_a, with both species' to each row of Modes.
struct Target {
  Rows sums;
  int l, length, centre;  ///< The last is the first row of m = 0
};

/// The sums of one m_a in a tile, in registers: one run for m_a = 0, and otherwise the cosine's and the sine's.
template <int Height, int Orders, int Runs>
struct RunSums {
  Rows runs[Runs];
  Real sums[Runs][2 * Height] = {};

  KOKKOS_FORCEINLINE_FUNCTION void load() {
    unrolled<Runs>([&](int run) { unrolled<2 * Height>([&](int i) { sums[run][i] = runs[run][i]; }); });
  }

  /// Adds w u, where w has each run's entry of the W of one species.
  KOKKOS_FORCEINLINE_FUNCTION void add(int species, const Real (&w)[Runs], Rows u) {
    unrolled<Height * Orders>([&](int i) {
      const int order = i % Orders, row = i / Orders * 2 + (order == 0 ? species : 1 - species);
      const Real value = Runs > 1 ? loaded_once(u[row * Orders + order]) : u[row * Orders + order];
      unrolled<Runs>([&](int run) { sums[run][row] += w[run] * value; });
    });
  }

  KOKKOS_FORCEINLINE_FUNCTION void store() const {
    unrolled<Runs>([&](int run) { unrolled<2 * Height>([&](int i) { runs[run][i] = sums[run][i]; }); });
  }
};

/// Adds W u to the runs of every m_a. With z at n_c and u at m_b, a term is
/// u conj(z_(m_b - m_a)) + conj(u) z_(m_b + m_a), each with its weight.
template <int Height, int Orders>
EPOCHAL_HOT_LOOP void angular_sums(const Tile& tile, const double* weights, Rows complex, Rows partial,
                                   const Target& target) {
  constexpr int re = ComplexForm::real, im = ComplexForm::imaginary;
  constexpr std::ptrdiff_t step = ComplexForm::step, part = Height * 2L * Orders;
  const std::ptrdiff_t la = target.l, lb = tile.lb, c_centre = tile.c_centre;
  const std::ptrdiff_t spacing = 2L * target.length, centre = target.centre + 2L * tile.first_n;
  const Rows out = target.sums, u_zero = partial.from(part);

  RunSums<Height, Orders, 1> real = {{out.from(centre)}};
  real.load();
  unrolled<2>([&](int s) { real.add(s, {weights[0] * complex[c_centre + re + s]}, u_zero); });
  for (std::ptrdiff_t mb = 1; mb <= lb; ++mb) {
    const Rows z = complex.from(c_centre + mb * step), u_im = partial.from(2 * mb * part), u_re = u_im.from(part);
    unrolled<2>([&](int s) {
      real.add(s, {weights[mb] * z[im + s]}, u_im);
      real.add(s, {weights[mb] * z[re + s]}, u_re);
    });
  }
  real.store();
  weights += lb + 1;

  for (std::ptrdiff_t ma = 1; ma <= la; ++ma) {
    RunSums<Height, Orders, 2> twins = {{out.from(centre + ma * spacing), out.from(centre - ma * spacing)}};
    twins.load();
    Rows near = complex.from(c_centre - ma * step), far = complex.from(c_centre + ma * step), u_re = u_zero;
    unrolled<2>([&](int s) { twins.add(s, {*weights * far[re + s], *weights * far[im + s]}, u_re); });
    ++weights;
    for (const double* end = weights + 2 * lb; weights != end; weights += 2) {
      const Rows u_im = u_re.from(part);
      u_re = u_im.from(part);
      near = near.from(step);
      far = far.from(step);
      unrolled<2>([&](int s) {
        const Real near_re = weights[0] * near[re + s], near_im = weights[0] * near[im + s];
        const Real far_re = weights[1] * far[re + s], far_im = weights[1] * far[im + s];
        twins.add(s, {far_im + near_im, near_re - far_re}, u_im);
        twins.add(s, {near_re + far_re, far_im - near_im}, u_re);
      });
    }
    twins.store();
  }
}

}  // namespace epochal
