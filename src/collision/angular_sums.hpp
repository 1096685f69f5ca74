// The first stage of a ProductBatch: the columns of P, from G and the modes.
#pragma once

#include "collision/batch_plan.hpp"
#include "core/team.hpp"
#include "core/unrolled.hpp"

namespace epochal {

/// The workers of a warp have different m_a, and are quicker in one loop over all terms, some of which have no weight.
constexpr bool uniform_sums = shape_of(Spread::products).workers > 1;

/// The rows m_a and -m_a of some columns of P, in registers. Under planar symmetry no mode has a sine, and at m_a = 0
/// the result has none.
///
/// With the cosine's and the sine's mode as one complex number, the term of each m_b > 0 is
/// b conj(c_(m_b - m_a)) + conj(b) c_(m_b + m_a),  each with its weight. That is a 2 by 2 matrix, which serves every
/// column.
template <int Columns, bool Sines, bool SineRow>
struct AngularRows {
  Real cosines[Columns], sines[Columns];

  /// With the term of m_b = 0. Each column has its own multiplet b.
  KOKKOS_FORCEINLINE_FUNCTION void start(const GauntTerm& term, ConstRows c, const ConstRows (&b)[Columns]) {
    const Real cosine = weighted(term.sum, c, term.sum_row, 0),
               sine = SineRow ? weighted(term.sum, c, term.sum_row, 1) : Real{};
    unrolled<Columns>([&](int i) EPOCHAL_LOOP_BODY {
      const Real mode = SineRow ? loaded_once(b[i][0]) : b[i][0];
      cosines[i] = cosine * mode;
      sines[i] = sine * mode;
    });
  }

  /// Without `WithSum`, m_a + m_b is past l_c.
  template <bool WithSum>
  KOKKOS_FORCEINLINE_FUNCTION void add(const GauntTerm& term, std::ptrdiff_t mb, ConstRows c,
                                       const ConstRows (&b)[Columns]) {
    const auto of_sum = [&](int sine) { return WithSum ? weighted(term.sum, c, term.sum_row, sine) : Real{}; };
    if constexpr (Sines && !SineRow) {
      add_products(of_sum(0), Real{}, b, 2 * mb);
      add_products(of_sum(1), Real{}, b, 2 * mb - 1);
    } else {
      const Real cosine = weighted(term.difference_cosine, c, term.difference_row, 0), sum_cosine = of_sum(0);
      if constexpr (!Sines) {
        add_products(WithSum ? cosine + sum_cosine : cosine, Real{}, b, mb);
      } else {
        const Real sine = weighted(term.difference_sine, c, term.difference_row, 1), sum_sine = of_sum(1);
        const Real matrix[4] = {WithSum ? cosine + sum_cosine : cosine, WithSum ? sum_sine - sine : -sine,
                                WithSum ? sine + sum_sine : sine, WithSum ? cosine - sum_cosine : cosine};
        add_products(matrix[0], matrix[1], b, 2 * mb);
        add_products(matrix[2], matrix[3], b, 2 * mb - 1);
      }
    }
  }

 private:
  /// The cosine's mode of c at an offset, or the sine's. The product is kept apart from the sums that it enters, since
  /// two multiply-adds would take the place of two additions, for which a Zen core has units to spare.
  KOKKOS_FORCEINLINE_FUNCTION static Real weighted(double weight, ConstRows c, int offset, int sine) {
    return loaded_once(weight * c.from_offset(offset).from(-sine)[0]);
  }

  KOKKOS_FORCEINLINE_FUNCTION void add_products(Real to_cosine, Real to_sine, const ConstRows (&b)[Columns],
                                                std::ptrdiff_t row) {
    unrolled<Columns>([&](int i) EPOCHAL_LOOP_BODY {
      const Real mode = SineRow ? loaded_once(b[i][row]) : b[i][row];
      cosines[i] += to_cosine * mode;
      if (SineRow) sines[i] += to_sine * mode;
    });
  }
};

/// Makes some of an AngularSum's columns, `Count` of each kind. It takes c from so many `GasCount` from `first_gas` on.
/// With one gas it makes the like and the unlike columns, which share their matrices. With two it makes one of those
/// kinds.
///
/// `KnownL` is l_b, or -1 for any. The loop over m_b is short, so for a known l_b it is unrolled, with all its terms.
template <int Count, int GasCount, int KnownL, bool Sines>
KOKKOS_FORCEINLINE_FUNCTION void write_columns(const AngularSum& sum, int first_gas, int first_kind,
                                               const GauntTerm* terms, ConstRows multiplets, std::ptrdiff_t size,
                                               Rows products) {
  constexpr int kinds = 2 / GasCount;
  const std::ptrdiff_t lb = KnownL < 0 ? sum.lb : KnownL, lc = sum.lc, end_m = sum.end_m, pitch = 4L * sum.kind_pitch;
  std::ptrdiff_t ma = sum.first_m;
  ConstRows c[GasCount], b[GasCount][kinds * Count];
  Rows columns[2];
  unrolled<2>([&](int i) EPOCHAL_LOOP_BODY {
    const std::ptrdiff_t gas = first_gas + i / kinds, kind = first_kind + i % kinds;
    c[i / kinds] = multiplets.from(gas * size).from_offset(sum.c);
    const ConstRows first = multiplets.from((gas ^ kind) * size).from_offset(sum.b);
    unrolled<Count>(
        [&](int n) { b[i / kinds][i % kinds * Count + n] = first.from(n * (Sines ? 2 * lb + 1 : lb + 1)); });
    columns[i] = products.from_offset(sum.column + (2 * kind + gas) * sum.kind_pitch);
  });
  terms += sum.first_term + ma * (lb + 1);
  const auto write_rows = [&](auto with_sine_row) EPOCHAL_LOOP_BODY {
    constexpr bool sine_row = decltype(with_sine_row)::value;
    AngularRows<kinds * Count, Sines, sine_row> rows[GasCount];
    unrolled<GasCount>([&](int gas) EPOCHAL_LOOP_BODY { rows[gas].start(terms[0], c[gas], b[gas]); });
    const auto add = [&](auto with_sum, std::ptrdiff_t mb) EPOCHAL_LOOP_BODY {
      unrolled<GasCount>([&](int gas) EPOCHAL_LOOP_BODY {
        rows[gas].template add<decltype(with_sum)::value>(terms[mb], mb, c[gas], b[gas]);
      });
    };
    if constexpr (KnownL >= 0) {
      unrolled<KnownL>([&](int i) EPOCHAL_LOOP_BODY { add(std::true_type(), i + 1); });
    } else {
      std::ptrdiff_t mb = uniform_sums ? 1 : greater<std::ptrdiff_t>(ma - lc, 1);
      EPOCHAL_ROLLED
      for (; mb <= (uniform_sums ? lb : lesser(lb, lc - ma)); ++mb) add(std::true_type(), mb);
      EPOCHAL_ROLLED
      for (; !uniform_sums && (sine_row || !Sines) && mb <= lb; ++mb) add(std::false_type(), mb);
    }
    unrolled<2 * Count>([&](int column) EPOCHAL_LOOP_BODY {
      const int i = column / Count, n = column % Count, place = i % kinds * Count + n;
      if (sine_row) columns[i].from_offset(-ma * pitch)[n] = rows[i / kinds].sines[place];
      columns[i].from_offset(ma * pitch)[n] = rows[i / kinds].cosines[place];  // At m_a = 0 this replaces the sine.
    });
    terms += lb + 1;
  };
  if (!uniform_sums && Sines && ma == 0) {
    write_rows(std::false_type());
    ++ma;
  }
  EPOCHAL_ROLLED
  for (; ma < end_m; ++ma) write_rows(std::bool_constant<Sines>());
}

/// Makes the like columns of both gases, the unlike ones or all. Each gas has `size` rows of multiplets.
template <int Count, int KnownL, bool Sines>
EPOCHAL_HOT_LOOP void angular_sum(const AngularSum& sum, Encounters wanted, const GauntTerm* terms,
                                  ConstRows multiplets, int size, Rows products) {
  if (wanted != Encounters::all)
    return write_columns<Count, 2, KnownL, Sines>(sum, 0, wanted == Encounters::like ? 0 : 1, terms, multiplets, size,
                                                  products);
  EPOCHAL_ROLLED
  for (int gas = 0; gas < 2; ++gas)
    write_columns<Count, 1, KnownL, Sines>(sum, gas, 0, terms, multiplets, size, products);
}

}  // namespace epochal
