// A species' generating function in the monomials x^a y^b z^c, in full velocity space.
//
// A change of frame multiplies it by a series in x, one in y and one in z, and a velocity acts along one axis. So both
// are short sums along lines of monomials, which repay the conversion from the modes and back.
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
  std::uint8_t height, columns, degree;
};

/// The monomials that differ only in their power along one axis. All axes list theirs alike, the longest first.
struct MonomialLine {
  std::uint16_t first_offset;
  std::uint8_t length, next_power;  ///< The second is that along the next axis
};

class Monomials {
 public:
  /// Multiplies a vector of modes by the coordinate along an axis.
  using Raise = std::function<std::vector<double>(int axis, const std::vector<double>&)>;

  Monomials() = default;
  Monomials(const Modes& modes, const Raise& raise);

  /// Each degree d is multiplied by scales[d]. In both conversions the two arrays must differ.
  EPOCHAL_HOT_LOOP void from_modes(const Team& team, ConstRows modes, ConstRows scales, Rows monomials) const {
    convert(team, 0, first_back_, modes, monomials, [&](int degree) { return scales[degree]; });
  }
  EPOCHAL_HOT_LOOP void to_modes(const Team& team, ConstRows monomials, Rows modes) const {
    convert(team, first_back_, panels_.extent_int(0), monomials, modes, [](int) { return uniform(1); });
  }

  /// Multiplies by the series of each axis, whose terms are at [axis][power] and begin with 1.
  EPOCHAL_HOT_LOOP void multiply(const Team& team, ConstRows series, Rows f) const {
    EPOCHAL_ROLLED
    for (int axis = 0; axis < 3; ++axis, series = series.from(side_))
      if constexpr (threads_per_pack > 1) {
        for_each_line(team, axis,
                      [&](const std::uint16_t* line, int length, int) { multiply_line(line, length, series, f); });
      } else {
        const std::uint16_t* line = line_offsets_.data() + axis * size_;
        for (int length = static_cast<int>(side_), count = 1; length > 1;
             line += std::ptrdiff_t{length} * count, --length, ++count)
          with_constant<max_degree + 1, 2>(length, [&](auto known) EPOCHAL_LOOP_BODY {
            multiply_lines<decltype(known)::value>(line, count, series, f);
          });
      }
  }

  /// Adds `factor` times the product of those series.
  EPOCHAL_HOT_LOOP void add_product(const Team& team, Real factor, ConstRows series, Rows f) const {
    for_each_line(team, 0, [&](const std::uint16_t* line, int length, int b) {
      const Real across = factor * series[side_ + b] * series[3 * side_ - length - b];
      EPOCHAL_ROLLED
      for (int a = 0; a < length; ++a) f.at_offset(line[a]) += across * series[a];
    });
  }

  /// Adds (drift + spread xi_axis) f to `sum`, where xi multiplies by the coordinate and differentiates along it.
  EPOCHAL_HOT_LOOP void add_velocity_times(const Team& team, int axis, Real drift, Real spread, ConstRows f,
                                           Rows sum) const {
    for_each_line(team, axis, [&](const std::uint16_t* line, int length, int) {
      Real lower = {}, own = f.at_offset(line[0]), power = uniform(1);
      EPOCHAL_ROLLED
      for (const std::uint16_t* last = line + length - 1; line != last; ++line, power += 1) {
        const Real higher = f.at_offset(line[1]);
        sum.at_offset(line[0]) = sum.at_offset(line[0]) + drift * own + spread * (lower + power * higher);
        lower = own;
        own = higher;
      }
      sum.at_offset(line[0]) = sum.at_offset(line[0]) + drift * own + spread * lower;
    });
  }

 private:
  template <class Scale>
  KOKKOS_FORCEINLINE_FUNCTION void convert(const Team& team, int first, int end, ConstRows in, Rows out,
                                           const Scale& scale) const {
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
        const Real factor = scale(panel.degree);
        unrolled<height>([&](int row) EPOCHAL_LOOP_BODY { out.at_offset(targets[row]) = factor * sums[row]; });
      });
    });
  }

  /// Shares body(offsets, length, power along the next axis) among a team.
  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION void for_each_line(const Team& team, int axis, const Body& body) const {
    const MonomialLine* lines = lines_.data();
    const std::uint16_t* offsets = line_offsets_.data() + axis * size_;
    team.parallel_for(lines_.extent_int(0), [&](int i) EPOCHAL_LOOP_BODY {
      body(offsets + lines[i].first_offset, lines[i].length, lines[i].next_power);
    });
  }

  /// A team's workers take a line each, in few registers.
  KOKKOS_FORCEINLINE_FUNCTION static void multiply_line(const std::uint16_t* line, int length, ConstRows series,
                                                        Rows f) {
    EPOCHAL_ROLLED
    for (int k = length - 1; k > 0; --k) {
      Real sum = f.at_offset(line[k]);
      EPOCHAL_ROLLED
      for (int j = 0; j < k; ++j) sum += series[k - j] * f.at_offset(line[j]);
      f.at_offset(line[k]) = sum;
    }
  }

  /// A core takes all lines of a length, and holds each in its registers.
  template <int Length>
  KOKKOS_FORCEINLINE_FUNCTION static void multiply_lines(const std::uint16_t* line, int count, ConstRows series,
                                                         Rows f) {
    for (; count > 0; --count, line += Length) {
      Real values[Length];
      unrolled<Length>([&](int k) EPOCHAL_LOOP_BODY { values[k] = f.at_offset(line[k]); });
      unrolled<Length - 1>([&](int back) EPOCHAL_LOOP_BODY {
        const int k = Length - 1 - back;
        unrolled<Length>([&](int j) EPOCHAL_LOOP_BODY {
          if (j < k) values[k] += series[k - j] * values[j];
        });
      });
      unrolled<Length - 1>([&](int k) EPOCHAL_LOOP_BODY { f.at_offset(line[k + 1]) = values[k + 1]; });
    }
  }

  std::ptrdiff_t side_ = 0, size_ = 0;  ///< One more than the degree, and the number of monomials
  Table<ConversionPanel> panels_;
  int first_back_ = 0;  ///< The first panel of the conversion to the modes
  Table<double> weights_;
  Table<MonomialLine> lines_;
  Table<std::uint16_t> offsets_, line_offsets_;  ///< The second has `size_` for each axis
};

}  // namespace epochal
