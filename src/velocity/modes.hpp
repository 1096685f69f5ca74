#pragma once

#include <vector>

#include "core/portable.hpp"

namespace epochal {

constexpr int min_degree = 3, max_degree = 16;

/// As a bound on the sum of the degrees of two modes, this lets every product in.
constexpr int all_products = 2 * max_degree;

/// A Burnett function: a Laguerre polynomial of order n times the real harmonic (l, m).
struct Mode {
  int n, l, m;

  EPOCHAL_SHARED int degree() const { return 2 * n + l; }
};

/// What a distribution is known to be symmetric under: nothing, the reversal of v_z, or any rotation about x.
enum class Symmetry { none, planar, axial };

/// The modes up to a degree, and their rows in a species' Field.
///
/// The order is by l, then m, then n, so each (l, m) is a run of consecutive rows. The polar axis is
/// x; m > 0 goes with the cosine of the angle from y, and m < 0 with its sine. Planar symmetry keeps
/// the cosines, and axial symmetry m = 0 alone. After the modes come four rows for the frame: its velocity and its
/// temperature.
class Modes {
 public:
  Modes(int degree, Symmetry symmetry);
  Modes(int degree, bool axial);

  EPOCHAL_SHARED int degree() const { return degree_; }
  EPOCHAL_SHARED Symmetry symmetry() const { return symmetry_; }
  EPOCHAL_SHARED bool axial() const { return symmetry_ == Symmetry::axial; }
  EPOCHAL_SHARED bool has_sines() const { return symmetry_ == Symmetry::none; }
  EPOCHAL_SHARED int size() const { return size_; }

  /// The number of components that a velocity has.
  EPOCHAL_SHARED int components() const { return 3 - static_cast<int>(symmetry_); }
  EPOCHAL_SHARED int top_m(int l) const { return axial() ? 0 : l; }
  EPOCHAL_SHARED int least_m(int l) const { return has_sines() ? -l : 0; }
  EPOCHAL_SHARED int runs(int l) const { return top_m(l) - least_m(l) + 1; }
  EPOCHAL_SHARED int run_length(int l) const { return (degree_ - l) / 2 + 1; }

  /// The first row with this l.
  EPOCHAL_SHARED int first(int l) const { return first_[l]; }
  EPOCHAL_SHARED int row(int n, int l, int m) const { return first(l) + (m - least_m(l)) * run_length(l) + n; }

  /// The number of pairs (n, l), and the place of one among them. These are the size and the rows under axial symmetry.
  EPOCHAL_SHARED int radial_size() const { return square(degree_ + 2) / 4; }
  EPOCHAL_SHARED int radial_row(int n, int l) const { return radial_size() - square(degree_ - l + 2) / 4 + n; }

  static constexpr int mass = 0, energy = 1;
  EPOCHAL_SHARED int momentum(int axis) const { return row(0, 1, axis == 2 ? -1 : axis); }

  EPOCHAL_SHARED int frame_velocity(int axis) const { return size_ + axis; }
  EPOCHAL_SHARED int frame_temperature() const { return size_ + 3; }
  EPOCHAL_SHARED int rows() const { return size_ + 4; }

  /// Each row's mode.
  std::vector<Mode> list() const;

  /// The largest eigenvalue of a velocity component: the fastest wave, in thermal speeds.
  double top_speed() const;

 private:
  int degree_, size_ = 0;
  Symmetry symmetry_;
  int first_[max_degree + 2] = {};
};

/// The sign that a mode takes when an axis is reversed.
int reflection_sign(const Mode& mode, int axis);

}  // namespace epochal
