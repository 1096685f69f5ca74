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
  for (const int signal : {SIGINT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU}) sigaction(signal, &action, nullptr);
  struct sigaction hangup = {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);  // nohup has its way.
}

bool stop_requested() { return ranks::max(signalled) > 0; }

}  // namespace epochal
