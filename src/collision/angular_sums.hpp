// The second stage of a TileBatch: the rates, from G, the modes c and u.
#pragma once

#include "collision/tile_plan.hpp"
#include "core/team.hpp"
#include "core/unrolled.hpp"

namespace epochal {

/// The workers of a warp have different m_a, and are quicker in one loop over all terms, some with no weight.
constexpr bool alike_sums = mode_workers > 1;

/// What the angular sums of a pack work on.
struct AngularOperands {
  const AngularSum* sums;
  const AngularTerm* terms;
  ConstRows complex, partial;
  PerSpecies<Rows> rates;
};

/// One m_a of an AngularSum, in registers: one run for m_a = 0, and otherwise the cosine's and the sine's.
template <int Height, int Orders, int Runs>
class RunSums {
 public:
  KOKKOS_FORCEINLINE_FUNCTION static void add_to_rates(const AngularSum& sum, const TileBatch& batch,
                                                       const AngularOperands& on) {
    RunSums self;
    const auto for_each_rate = [&](const auto& visit) EPOCHAL_LOOP_BODY {
      unrolled<Runs * 2>([&](int i) EPOCHAL_LOOP_BODY {
        const int run = i / 2, s = i % 2;
        const Rows rates = on.rates[static_cast<Species>(s)].from_offset(run == 0 ? sum.cosine : sum.sine);
        unrolled<Height>([&](int n) { visit(self.sums_[run][2 * n + s], rates[n]); });
      });
    };
    for_each_rate([](Real& kept, const Real& rate) { kept = rate; });
    const AngularTerm* terms = on.terms + sum.first_term;
    ConstRows z = on.complex.from_offset(sum.first_c), u = on.partial.from_offset(sum.first_partial);
    for (int c = sum.c_count;; z = z.from(ComplexForm::step * (batch.lc + 1L))) {
      const AngularTerm* term = terms;
      if (alike_sums || sum.level) self.add_level(*term++, z, u);
      u = alike_sums ? u.from(part) : u.from_offset(sum.skipped);
      EPOCHAL_ROLLED
      for (int left = alike_sums ? batch.lb : sum.twins; left > 0; --left, u = u.from(2 * part))
        self.add_twins(*term++, z, u, u.from(part));
      EPOCHAL_ROLLED
      for (int left = sum.near_twins; !alike_sums && Runs > 1 && left > 0; --left, u = u.from(2 * part))
        self.add_near_twins(*term++, z, u, u.from(part));
      if (--c == 0) break;
    }
    for_each_rate([](const Real& kept, Real& rate) { rate = kept; });
  }

 private:
  static constexpr std::ptrdiff_t part = Height * 2L * Orders;
  static constexpr int re = ComplexForm::real, im = ComplexForm::imaginary;

  KOKKOS_FORCEINLINE_FUNCTION static Real weighted(double weight, ConstRows z, int offset, int row) {
    return weight * z.from(row).at_offset(offset);
  }

  /// The term of m_b = 0.
  KOKKOS_FORCEINLINE_FUNCTION void add_level(const AngularTerm& term, ConstRows z, ConstRows u) {
    unrolled<2>([&](int s) EPOCHAL_LOOP_BODY {
      add(s, weighted(term.far, z, term.far_offset, re + s),
          Runs > 1 ? weighted(term.far, z, term.far_offset, im + s) : Real{}, u);
    });
  }

  /// Another, which is  u conj(z_(m_b - m_a)) + conj(u) z_(m_b + m_a),  each with its weight.
  KOKKOS_FORCEINLINE_FUNCTION void add_twins(const AngularTerm& term, ConstRows z, ConstRows u_im, ConstRows u_re) {
    unrolled<2>([&](int s) EPOCHAL_LOOP_BODY {
      const Real far_re = weighted(term.far, z, term.far_offset, re + s),
                 far_im = weighted(term.far, z, term.far_offset, im + s);
      if constexpr (Runs == 1) {
        add(s, far_im, Real{}, u_im);
        add(s, far_re, Real{}, u_re);
      } else {
        const Real near_re = weighted(term.near_real, z, term.near_offset, re + s);
        const Real near_im = weighted(term.near_imaginary, z, term.near_offset, im + s);
        add(s, far_im + near_im, near_re - far_re, u_im);
        add(s, near_re + far_re, far_im - near_im, u_re);
      }
    });
  }

  /// The same where m_b + m_a is past l_c.
  KOKKOS_FORCEINLINE_FUNCTION void add_near_twins(const AngularTerm& term, ConstRows z, ConstRows u_im,
                                                  ConstRows u_re) {
    unrolled<2>([&](int s) EPOCHAL_LOOP_BODY {
      const Real near_re = weighted(term.near_real, z, term.near_offset, re + s);
      const Real near_im = weighted(term.near_imaginary, z, term.near_offset, im + s);
      add(s, near_im, near_re, u_im);
      add(s, near_re, -near_im, u_re);
    });
  }

  /// Adds W u, from the entries of the W of one species.
  KOKKOS_FORCEINLINE_FUNCTION void add(int species, Real cosine, Real sine, ConstRows u) {
    unrolled<Height * Orders>([&](int i) EPOCHAL_LOOP_BODY {
      const int order = i % Orders, row = i / Orders * 2 + (order == 0 ? species : 1 - species);
      const Real value = Runs > 1 ? loaded_once(u[row * Orders + order]) : u[row * Orders + order];
      sums_[0][row] += cosine * value;
      if (Runs > 1) sums_[Runs - 1][row] += sine * value;
    });
  }

  Real sums_[Runs][2 * Height];
};

template <int MostHeight, int Orders>
EPOCHAL_HOT_LOOP void angular_sums(const Team& team, const TileBatch& given_batch, const AngularOperands& given) {
  const TileBatch batch = given_batch;
  const AngularOperands on = given;
  team.parallel_for(batch.angular_count, [&](int i) EPOCHAL_LOOP_BODY {
    const AngularSum& sum = on.sums[batch.first_angular + i];
    with_constant<MostHeight>(sum.height, [&](auto height) EPOCHAL_LOOP_BODY {
      if (sum.cosine == sum.sine) {
        RunSums<decltype(height)::value, Orders, 1>::add_to_rates(sum, batch, on);
      } else {
        RunSums<decltype(height)::value, Orders, 2>::add_to_rates(sum, batch, on);
      }
    });
  });
}

}  // namespace epochal
