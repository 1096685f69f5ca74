// All that the program asks of MPI. Without MPI, or before it is initialised, there is one rank.
// The ranks are those of the innermost Scope, and outside any those of MPI_COMM_WORLD.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/portable.hpp"
#include "mesh/communicator.hpp"

namespace epochal::ranks {

/// Keeps MPI initialised, in a build that has it. A program that initialises MPI itself needs none.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();  // NOLINT(performance-trivially-destructible): only without MPI
};

/// While it lives, the calls of this thread act on these ranks.
class Scope {
 public:
  explicit Scope(Communicator communicator);
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope();

 private:
  Communicator outer_;
};

Communicator current();
Communicator alone();  ///< This rank by itself

/// A new communicator, whose messages cannot meet those of any other. All ranks of `parent` make it together.
class Group {
 public:
  /// Of the ranks that give the same `colour`, in their order.
  explicit Group(Communicator parent, int colour = 0);
  Group(const Group&) = delete;
  Group& operator=(const Group&) = delete;
  ~Group();  // NOLINT(performance-trivially-destructible): only without MPI

  Communicator communicator() const { return communicator_; }

 private:
  Communicator communicator_;
};

int self();
int count();
inline bool is_root() { return self() == 0; }

/// How many ranks share this one's memory.
int count_on_node();

/// The name of the MPI library; empty in a build without one.
std::string library();

/// Whether MPI can send from a GPU's memory. EPOCHAL_GPU_AWARE_MPI=1 or 0 overrides its own answer.
bool gpu_aware();

// Reductions over all ranks, in place.
void take_max(double* values, int size);
void take_sum(std::int64_t* values, int size);
void take_sum(double* values, int size);  ///< Its rounding depends on the number of ranks
void take_xor(std::uint64_t& value);
double max(double value);
inline double min(double value) { return -max(-value); }
double sum(double value);

std::string broadcast(std::string text, int from = 0);

/// The bytes of every rank, in their order.
std::vector<std::string> gather(const std::string& bytes);

/// Runs work that may fail on some ranks only. If it does, all throw the error of the first.
void together(const std::function<void()>& work);

/// Runs work on the root rank alone, and shares its failure.
void on_root(const std::function<void()>& work);

/// Whether any rank failed, in a call that may have left the others waiting for it inside. If they do not come, the
/// rank that failed gets no answer.
std::optional<bool> any_failed(bool failed);

/// For a rank that has caught an exception: whether all ranks of the World have, within a few seconds.
/// If not, the others are waiting for it somewhere, and only abort_all can end them.
bool all_failed();

/// Ends all ranks, after an error that the others cannot learn of.
[[noreturn]] void abort_all(int status);

/// Messages in flight.
class Exchange {
 public:
  Exchange();
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;
  ~Exchange();

  void receive(double* values, Index size, int from, int tag);
  void send(const double* values, Index size, int to, int tag);
  void wait();

 private:
  struct Requests;
  std::unique_ptr<Requests> requests_;
};

}  // namespace epochal::ranks
