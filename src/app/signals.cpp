#include "app/signals.hpp"

#include <csignal>

#include "mesh/ranks.hpp"

namespace epochal {
namespace {

volatile std::sig_atomic_t signalled = 0;

}  // namespace

void catch_stop_signals() {
  struct sigaction action = {};
  action.sa_handler = [](int /*signal*/) { signalled = 1; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool stop_requested() { return ranks::max(signalled) > 0; }

}  // namespace epochal
