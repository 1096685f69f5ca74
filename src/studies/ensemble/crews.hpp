#pragma once

#include "mesh/grid.hpp"
#include "mesh/ranks.hpp"

namespace epochal {

/// How the ranks share an ensemble. A mesh that can be split among them all is, and they take each sample together.
/// Otherwise they form crews, which take a batch each. The batches stay as they are, and so do the results.
class Crews {
 public:
  /// `batch_size` is the fewest samples in any batch.
  Crews(const Grid& grid, std::size_t batch_size);

  /// Whether each rank has a part of every sample, and not some samples whole.
  bool split_the_mesh() const { return split_the_mesh_; }
  std::size_t count() const { return count_; }

  /// This rank's crew. The ranks that are left over have the number count(), and no work.
  std::size_t own() const { return own_; }
  Communicator communicator() const { return group_.communicator(); }

 private:
  bool split_the_mesh_;
  std::size_t width_, count_, own_;
  ranks::Group group_;
};

}  // namespace epochal
