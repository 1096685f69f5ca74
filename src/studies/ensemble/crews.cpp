#include "studies/ensemble/crews.hpp"

namespace epochal {

Crews::Crews(const Grid& grid, std::size_t batch_size)
    : split_the_mesh_(grid.axes > 0 && can_be_split(grid, ranks::count())),
      width_(split_the_mesh_ ? ranks::count() : lesser<std::size_t>(ranks::count(), batch_size)),
      count_(ranks::count() / width_),
      own_(ranks::self() / width_),
      group_(ranks::current(), static_cast<int>(own_)) {}

}  // namespace epochal
