#pragma once

#include <cstdint>
#include <cstring>
#include <type_traits>

namespace epochal {

/// An MPI_Comm, held so that this header needs no mpi.h. It stays its giver's, who frees it.
class Communicator {
 public:
  /// MPI_COMM_WORLD, or the only rank if there is no MPI.
  Communicator() = default;

  /// From an MPI_Comm, which is a pointer in some libraries and an int in others.
  template <class Comm, class = std::enable_if_t<std::is_pointer_v<Comm> || std::is_same_v<Comm, int>>>
  Communicator(Comm comm) : given_(true) {       // NOLINT(google-explicit-constructor)
    std::memcpy(&handle_, &comm, sizeof(Comm));  // NOLINT(bugprone-sizeof-expression)
  }

  bool is_given() const { return given_; }

  /// The MPI_Comm, or `world` if none was given.
  template <class Comm>
  Comm handle_or(Comm world) const {
    if (given_) std::memcpy(&world, &handle_, sizeof(Comm));  // NOLINT(bugprone-sizeof-expression)
    return world;
  }

 private:
  std::uintptr_t handle_ = 0;
  bool given_ = false;
};

}  // namespace epochal
