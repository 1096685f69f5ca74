#include "studies/ensemble/crews.hpp"

#include "core/errors.hpp"

namespace epochal {
namespace {

bool can_be_split(const Grid& grid) try {
  decompose(grid, 0, ranks::count());
  return true;
} catch (const InputError&) {
  return false;
}

}  // namespace

Crews::Crews(const Grid& grid, std::size_t batch_size)
    : split_the_mesh_(grid.axes > 0 && can_be_split(grid)),
      width_(split_the_mesh_ ? ranks::count() : lesser<std::size_t>(ranks::count(), batch_size)),
      count_(ranks::count() / width_),
      own_(ranks::self() / width_),
      group_(ranks::current(), static_cast<int>(own_)) {}

}  // namespace epochal
