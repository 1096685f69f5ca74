#pragma once

#include <functional>

#include "mesh/mesh.hpp"
#include "state/mixture.hpp"

namespace epochal {

/// Newton's method on the modes of both species, in every cell at once. The Jacobian is dense, comes
/// from differences of the residual, and is kept for as long as the corrections shrink quickly.
class Newton {
 public:
  /// Writes into its second argument the residual at its first. Cells must not depend on each other.
  using Residual = std::function<void(const Mixture&, const Mixture&)>;

  Newton(const Mesh& mesh, const Basis& basis);

  /// Improves `unknown` in place. Its size is judged against the densities of `scale`.
  /// Throws RunError if it does not converge.
  void solve(const Residual& residual, const ConstMixture& scale, const Mixture& unknown) const;

 private:
  const Mesh& mesh_;
  Basis basis_;
  Mixture residual_, probe_, probed_;
  Field jacobian_, correction_size_;
};

}  // namespace epochal
