// What is built on the primitives of ranks_mpi.cpp or ranks_serial.cpp.
#include "mesh/ranks.hpp"

#include <utility>

#include "core/errors.hpp"

namespace epochal::ranks {
namespace {

thread_local Communicator innermost;

}  // namespace

Scope::Scope(Communicator communicator) : outer_(std::exchange(innermost, communicator)) {}
Scope::~Scope() { innermost = outer_; }
Communicator current() { return innermost; }

double sum(double value) {
  take_sum(&value, 1);
  return value;
}

double max(double value) {
  take_max(&value, 1);
  return value;
}

void together(const std::function<void()>& work) {
  constexpr char input_mark = 'i', run_mark = 'r';
  std::string failure;
  try {
    work();
  } catch (const InputError& error) {
    failure = input_mark + std::string(error.what());
  } catch (const std::exception& error) {
    failure = run_mark + std::string(error.what());
  }
  const int first = count() - static_cast<int>(max(failure.empty() ? 0 : count() - self()));
  if (first == count()) return;
  failure = broadcast(failure, first);
  if (failure[0] == input_mark) throw InputError(failure.substr(1));
  throw RunError(failure.substr(1));
}

void on_root(const std::function<void()>& work) {
  together([&] {
    if (is_root()) work();
  });
}

}  // namespace epochal::ranks
