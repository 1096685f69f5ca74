// The first stage of a ProductBatch: the columns of P, from G and the modes.
#pragma once

#include "collision/batch_plan.hpp"
#include "core/team.hpp"
#include "core/unrolled.hpp"

namespace epochal {

/// The rows m_a and -m_a of some columns of P, in registers. Under planar symmetry no mode has a sine, and at m_a = 0
/// the result has none.
///
/// With the cosine's and the sine's mode as one complex number, the term of each m_b > 0 is
/// b conj(c_(m_b - m_a)) + conj(b) c_(m_b + m_a),  each with its weight. That is a 2 by 2 matrix, which serves every
/// column.
template <int Columns, bool Sines, bool SineRow>
class AngularRows {
 public:
  /// Starts with the term of m_b = 0. Each column has its own multiplet b.
  KOKKOS_FORCEINLINE_FUNCTION AngularRows(const GauntTerm& term, ConstRows c, const ConstRows (&b)[Columns])
      : c_(c), b_(b) {
    const Real cosine = weighted(term.sum, term.sum_row, 0),
               sine = SineRow ? weighted(term.sum, term.sum_row, 1) : Real{};
    unrolled<Columns>([&](int i) EPOCHAL_LOOP_BODY {
      const Real mode = SineRow ? loaded_once(b[i][0]) : b[i][0];
      cosines_[i] = cosine * mode;
      sines_[i] = sine * mode;
    });
  }

  /// Without `WithSum`, m_a + m_b is past l_c.
  template <bool WithSum>
  KOKKOS_FORCEINLINE_FUNCTION void add(const GauntTerm& term, std::ptrdiff_t mb) {
    const auto of_sum = [&](int part) { return WithSum ? weighted(term.sum, term.sum_row, part) : Real{}; };
    if constexpr (Sines && !SineRow) {
      add_products(of_sum(0), Real{}, 2 * mb);
      add_products(of_sum(1), Real{}, 2 * mb - 1);
    } else {
      const Real cosine = weighted(term.difference_cosine, term.difference_row, 0), sum_cosine = of_sum(0);
      if constexpr (!Sines) {
        add_products(WithSum ? cosine + sum_cosine : cosine, Real{}, mb);
      } else {
        const Real sine = weighted(term.difference_sine, term.difference_row, 1), sum_sine = of_sum(1);
        const Real matrix[4] = {WithSum ? cosine + sum_cosine : cosine, WithSum ? sum_sine - sine : -sine,
                                WithSum ? sine + sum_sine : sine, WithSum ? cosine - sum_cosine : cosine};
        add_products(matrix[0], matrix[1], 2 * mb);
        add_products(matrix[2], matrix[3], 2 * mb - 1);
      }
    }
  }

  KOKKOS_FORCEINLINE_FUNCTION Real cosine(int column) const { return cosines_[column]; }
  KOKKOS_FORCEINLINE_FUNCTION Real sine(int column) const { return sines_[column]; }

 private:
  /// The cosine's mode of c at an offset, or the sine's. The product is kept apart from the sums that it enters, since
  /// two multiply-adds would take the place of two additions, for which a Zen core has units to spare.
  KOKKOS_FORCEINLINE_FUNCTION Real weighted(double weight, int offset, int sine) const {
    return loaded_once(weight * c_.from_offset(offset).from(-sine)[0]);
  }

  KOKKOS_FORCEINLINE_FUNCTION void add_products(Real to_cosine, Real to_sine, std::ptrdiff_t row) {
    unrolled<Columns>([&](int i) EPOCHAL_LOOP_BODY {
      const Real mode = SineRow ? loaded_once(b_[i][row]) : b_[i][row];
      cosines_[i] += to_cosine * mode;
      if (SineRow) sines_[i] += to_sine * mode;
    });
  }

  ConstRows c_;
  const ConstRows (&b_)[Columns];
  Real cosines_[Columns], sines_[Columns];
};

/// Makes the like columns, the unlike ones or both: so many `Kinds` from the `first_kind` on, with `Count` of each.
/// `KnownL` is l_b, or -1 for any. The loop over m_b is short, so for a known l_b it is unrolled, with all its terms.
template <int Count, int Kinds, int KnownL, bool Sines>
EPOCHAL_HOT_LOOP void angular_sum(const AngularSum& sum, int first_kind, const GauntTerm* terms, ConstRows multiplets,
                                  Rows products) {
  const std::ptrdiff_t lb = KnownL < 0 ? sum.lb : KnownL, lc = sum.lc, end_m = sum.end_m, pitch = sum.column_pitch;
  std::ptrdiff_t ma = sum.first_m;
  const ConstRows c = multiplets.from_offset(sum.c);
  ConstRows b[Kinds * Count];
  Rows cosines[Kinds], sines[Kinds];
  unrolled<Kinds>([&](int kind) EPOCHAL_LOOP_BODY {
    unrolled<Count>([&](int n) {
      b[kind * Count + n] = multiplets.from_offset(sum.b[first_kind + kind]).from(n * (Sines ? 2 * lb + 1 : lb + 1));
    });
    cosines[kind] = products.from_offset(sum.columns[first_kind + kind] + ma * pitch);
    sines[kind] = products.from_offset(sum.columns[first_kind + kind] - ma * pitch);
  });
  terms += sum.first_term + ma * (lb + 1);
  const auto write_rows = [&](auto sine_row) EPOCHAL_LOOP_BODY {
    AngularRows<Kinds * Count, Sines, decltype(sine_row)::value> rows(terms[0], c, b);
    if constexpr (KnownL >= 0) {
      unrolled<KnownL>([&](int i) EPOCHAL_LOOP_BODY { rows.template add<true>(terms[i + 1], i + 1); });
    } else {
      std::ptrdiff_t mb = greater<std::ptrdiff_t>(ma - lc, 1);
      EPOCHAL_ROLLED
      for (; mb <= lesser(lb, lc - ma); ++mb) rows.template add<true>(terms[mb], mb);
      EPOCHAL_ROLLED
      for (; (sine_row || !Sines) && mb <= lb; ++mb) rows.template add<false>(terms[mb], mb);
    }
    unrolled<Kinds>([&](int kind) EPOCHAL_LOOP_BODY {
      unrolled<Count>([&](int n) EPOCHAL_LOOP_BODY {
        cosines[kind][n] = rows.cosine(kind * Count + n);
        if (sine_row) sines[kind][n] = rows.sine(kind * Count + n);
      });
      cosines[kind] = cosines[kind].from_offset(pitch);
      sines[kind] = sines[kind].from_offset(-pitch);
    });
    ++ma;
    terms += lb + 1;
  };
  if (Sines && ma == 0) write_rows(std::false_type());
  EPOCHAL_ROLLED
  while (ma < end_m) write_rows(std::bool_constant<Sines>());
}

}  // namespace epochal
