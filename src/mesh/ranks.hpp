// All that the program asks of MPI. Without MPI, or before it is initialised, there is one rank.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/portable.hpp"

namespace epochal::ranks {

/// Keeps MPI initialised, in a build that has it. A program that initialises MPI itself needs none.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();  // NOLINT(performance-trivially-destructible): only without MPI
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
void take_xor(std::uint64_t& value);
double max(double value);
double sum(double value);  ///< Its rounding depends on the number of ranks

std::string broadcast(std::string text, int from = 0);

/// Runs work that may fail on some ranks only. If it does, all throw the error of the first.
void together(const std::function<void()>& work);

/// Runs work on the root rank alone, and shares its failure.
void on_root(const std::function<void()>& work);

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
