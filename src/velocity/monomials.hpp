// A species' generating function in the monomials x^a y^b z^c. Their coefficients are those of the Cartesian Hermite
// functions. Under planar symmetry c is even, and under axial symmetry they are not used.
//
// A change of frame multiplies the function by a series in x, one in y and one in z, and a velocity acts along one
// axis. So both are short sums along lines of monomials, which repay the conversion from the modes and back.
//
// Each monomial has the row of a mode with the same degree and the same parity along each axis.
#pragma once

#include <functional>

#include "core/launch.hpp"
#include "core/weighted_sums.hpp"
#include "velocity/modes.hpp"

namespace epochal {

/// A few rows of a conversion, which couples only those of one degree and one parity along each axis.
struct ConversionPanel {
  int first_weight;  ///< They are at [column][row]
  int first_offset;  ///< Those of its rows, and then those of its columns
  std::uint8_t height, columns;
};

/// The monomials that differ only in their power along one axis, which rises in steps of 1 or 2.
struct MonomialLine {
  std::uint16_t first_offset;
  std::uint8_t length, degree;  ///< The second is that of its first monomial
  std::uint8_t next_power;      ///< Along the next axis
  std::uint8_t similar;         ///< The lines from this one on that have its length and degree
};

/// A change of frame. Each degree d is scaled by ratio^(d/2), and the generating function multiplied by
/// exp(offset . x + (ratio - 1) x^2 / 2).
struct FrameChange {
  Real ratio, offset[3];
};

/// For each row, the squared norm of its monomial. The modes have norms of one, and both sets are orthogonal.
std::vector<double> square_norms_of_monomials(const Modes& modes);

class Monomials {
 public:
  /// Multiplies a vector of the modes of full velocity space by the coordinate along an axis.
  using Raise = std::function<std::vector<double>(int axis, const std::vector<double>&)>;

  Monomials() = default;
  Monomials(const Modes& modes, const Raise& raise);

  /// The scratch of `change_frame` and `add_maxwellian`.
  KOKKOS_INLINE_FUNCTION static int series_rows(const Modes& modes) { return 4 * (modes.degree() + 1); }

  /// In both conversions the two arrays must differ.
  KOKKOS_FORCEINLINE_FUNCTION void from_modes(const Team& team, ConstRows modes, Rows monomials) const {
    convert(team, 0, first_back_, modes, monomials);
  }
  KOKKOS_FORCEINLINE_FUNCTION void to_modes(const Team& team, ConstRows monomials, Rows modes) const {
    convert(team, first_back_, panels_.extent_int(0), monomials, modes);
  }

  /// Also multiplies by `factor`. Without `shifts` the offset is zero, and so are the odd terms of the series. `out`
  /// may be `in`.
  EPOCHAL_HOT_LOOP void change_frame(const Team& team, const FrameChange& change, bool shifts, Real factor, Rows series,
                                     ConstRows in, Rows out) const {
    write_series(team, change, factor, series);
    multiply<true>(team, 0, shifts ? 1 : 2, series, in, out);
    EPOCHAL_ROLLED
    for (int axis = 1; axis < 3; ++axis)
      multiply<false>(team, axis, shifts && axis < components_ ? 1 : 2, series, out, out);
  }

  /// Adds a Maxwellian, after a change from its own frame.
  EPOCHAL_HOT_LOOP void add_maxwellian(const Team& team, const FrameChange& change, Real density, Rows series,
                                       Rows f) const {
    write_series(team, change, uniform(1), series);
    for_each_line(team, 0, 1, [&](const MonomialLine& line, const std::uint16_t* rows) {
      const Real across = density * series[side_ + line.next_power] * series[2 * side_ + line.degree - line.next_power];
      EPOCHAL_ROLLED
      for (int a = 0; a < line.length; ++a) f.at_offset(rows[a]) += across * series[a];
    });
  }

  /// Adds (drift + spread xi_axis) f to `sum`, where xi multiplies by the coordinate and differentiates along it.
  EPOCHAL_HOT_LOOP void add_velocity_times(const Team& team, int axis, Real drift, Real spread, ConstRows f,
                                           Rows sum) const {
    for_each_line(team, axis, 1, [&](const MonomialLine& line, const std::uint16_t* rows) {
      Real lower = {}, own = f.at_offset(rows[0]), power = uniform(1);
      EPOCHAL_ROLLED
      for (const std::uint16_t* last = rows + line.length - 1; rows != last; ++rows, power += 1) {
        const Real higher = f.at_offset(rows[1]);
        sum.at_offset(rows[0]) = sum.at_offset(rows[0]) + drift * own + spread * (lower + power * higher);
        lower = own;
        own = higher;
      }
      sum.at_offset(rows[0]) = sum.at_offset(rows[0]) + drift * own + spread * lower;
    });
  }

 private:
  EPOCHAL_HOT_LOOP void convert(const Team& team, int first, int end, ConstRows in, Rows out) const {
    const ConversionPanel* panels = panels_.data() + first;
    const double* all_weights = weights_.data();
    const std::uint16_t* offsets = offsets_.data();
    team.parallel_for(end - first, [&](int i) EPOCHAL_LOOP_BODY {
      const ConversionPanel panel = panels[i];
      with_constant<tuning::conversion_height>(panel.height, [&](auto rows) EPOCHAL_LOOP_BODY {
        constexpr int height = decltype(rows)::value;
        const double* weights = all_weights + panel.first_weight;
        const std::uint16_t *targets = offsets + panel.first_offset, *source = targets + height;
        WeightedSums<height> sums;
        EPOCHAL_ROLLED
        for (const std::uint16_t* last = source + panel.columns; source != last; ++source, weights += height)
          sums.add(weights, in.at_offset(*source));
        unrolled<height>([&](int row) EPOCHAL_LOOP_BODY { out.at_offset(targets[row]) = sums[row]; });
      });
    });
  }

  /// Writes the series of each axis, which begin with 1, and after them the scale of each degree.
  KOKKOS_FORCEINLINE_FUNCTION void write_series(const Team& team, const FrameChange& change, Real factor,
                                                Rows series) const {
    team.single([&] {
      const Real root = sqrt(change.ratio);
      Real terms[3] = {uniform(1), uniform(1), uniform(1)}, earlier[3] = {};
      EPOCHAL_ROLLED
      for (int k = 0; k < side_; ++k, factor *= root) {
        series[3 * side_ + k] = factor;
        unrolled<3>([&](int axis) {
          const Real term = series[axis * side_ + k] = terms[axis];
          terms[axis] = (change.offset[axis] * term + (change.ratio - 1) * earlier[axis]) * (1.0 / (k + 1));
          earlier[axis] = term;
        });
      }
    });
  }

  /// Shares body(line, the offsets of its rows) among a team.
  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION void for_each_line(const Team& team, int axis, int step, const Body& body) const {
    const int set = 2 * axis + step - 1;
    const MonomialLine* lines = lines_.data() + first_line_[set];
    const std::uint16_t* offsets = line_offsets_.data();
    team.parallel_for(first_line_[set + 1] - first_line_[set],
                      [&](int i) EPOCHAL_LOOP_BODY { body(lines[i], offsets + lines[i].first_offset); });
  }

  /// Multiplies by the series of one axis, and if `Scaled` first by the scales of the degrees.
  template <bool Scaled>
  KOKKOS_FORCEINLINE_FUNCTION void multiply(const Team& team, int axis, std::ptrdiff_t step, ConstRows all_series,
                                            ConstRows in, Rows out) const {
    const ConstRows series = all_series.from(axis * side_), scales = all_series.from(3 * side_);
    if constexpr (threads_per_pack > 1) {  // A team's workers take a line each, in few registers.
      for_each_line(team, axis, static_cast<int>(step), [&](const MonomialLine& line, const std::uint16_t* rows) {
        const std::uint16_t* last = rows + line.length - 1;
        ConstRows scale = scales.from(line.degree);
        EPOCHAL_ROLLED
        for (const std::uint16_t* row = rows; Scaled && row <= last; ++row, scale = scale.from(step))
          out.at_offset(*row) = scale[0] * in.at_offset(*row);
        // Two rows at a time share their loads.
        EPOCHAL_ROLLED
        for (int k = line.length - 1; k > 0; k -= 2) {
          last = rows + k;
          ConstRows term = series.from(step);
          Real lower = out.at_offset(last[-1]), earlier = term[0], upper = out.at_offset(last[0]) + earlier * lower;
          EPOCHAL_ROLLED
          for (const std::uint16_t* row = last - 1; row != rows;) {
            const Real value = out.at_offset(*--row);
            lower += earlier * value;
            term = term.from(step);
            earlier = term[0];
            upper += earlier * value;
          }
          out.at_offset(last[-1]) = lower;
          out.at_offset(last[0]) = upper;
        }
      });
    } else {  // A core takes all similar lines at once, and holds each in its registers.
      const std::ptrdiff_t set = 2L * axis + step - 1;
      const MonomialLine *line = lines_.data() + first_line_[set], *end = lines_.data() + first_line_[set + 1];
      for (; line != end && (Scaled || line->length > 1); line += line->similar)
        with_constant<max_degree + 1>(line->length, [&](auto length) EPOCHAL_LOOP_BODY {
          multiply_lines<decltype(length)::value, Scaled>(line_offsets_.data() + line->first_offset, line->similar,
                                                          step, series, scales.from(line->degree), in, out);
        });
    }
  }

  template <int Length, bool Scaled>
  KOKKOS_FORCEINLINE_FUNCTION static void multiply_lines(const std::uint16_t* rows, int count, std::ptrdiff_t step,
                                                         ConstRows series, ConstRows scales, ConstRows in, Rows out) {
    Real terms[Length];
    unrolled<Length>([&](int k) EPOCHAL_LOOP_BODY { terms[k] = series[k * step]; });
    for (; count > 0; --count, rows += Length) {
      Real values[Length];
      unrolled<Length>([&](int k) EPOCHAL_LOOP_BODY {
        values[k] = Scaled ? scales[k * step] * in.at_offset(rows[k]) : out.at_offset(rows[k]);
      });
      unrolled<Length>([&](int back) EPOCHAL_LOOP_BODY {
        const int k = Length - 1 - back;
        unrolled<Length>([&](int j) EPOCHAL_LOOP_BODY {
          if (j < k) values[k] += terms[k - j] * values[j];
        });
        if (Scaled || k > 0) out.at_offset(rows[k]) = values[k];
      });
    }
  }

  std::ptrdiff_t side_ = 0;  ///< One more than the degree
  int components_ = 0;
  Table<ConversionPanel> panels_;
  int first_back_ = 0;  ///< The first panel of the conversion to the modes
  Table<double> weights_;
  Table<MonomialLine>
      lines_;  ///< For each axis those with a step of 1, and then of 2. In each set the longest come first
  int first_line_[7] = {};
  Table<std::uint16_t> offsets_, line_offsets_;
};

}  // namespace epochal
