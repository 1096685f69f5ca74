#pragma once

#include "core/matrix.hpp"
#include "mesh/reduce.hpp"
#include "schemes/scheme.hpp"

namespace epochal {

/// Anderson's acceleration of an iteration x -> g(x). The next x is the mixture of the last few g whose residuals g - x
/// mix to the least Euclidean norm.
class Anderson {
 public:
  static constexpr int states(int depth) { return depth > 0 ? 2 * depth + 2 : 0; }

  Anderson(const Mesh& mesh, int rows, int depth);

  /// Replaces `x` by the next iterate.
  void mix(const Field& x, const ConstField& g);

  /// The calls of `mix` that it builds on. In a pause it is negative, and counts those that are left.
  int remembered() const { return remembered_; }
  void clear() { remembered_ = lesser(remembered_, 0); }
  /// Clears the history, and leaves the next calls of `mix` unaccelerated.
  void pause(int calls) { remembered_ = -calls; }
  /// Goes on from arrays that have been set from outside.
  void resume(int remembered);
  std::vector<NamedField> arrays(bool spare) const;

 private:
  int depth() const { return static_cast<int>(residual_steps_.size()); }
  int filled() const { return lesser(greater(remembered_ - 1, 0), depth()); }
  RowValues products_with(const ConstField& vector) const;
  void fill_gram(int slot);

  const Mesh& mesh_;
  Field last_residual_, last_image_;
  std::vector<Field> residual_steps_, image_steps_;  ///< From one call to the next. The oldest is overwritten
  Field products_;
  Matrix gram_;  ///< Of the residuals' steps
  int remembered_ = 0;
};

}  // namespace epochal
