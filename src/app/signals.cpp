#include "app/signals.hpp"

#include <csignal>

#include "mesh/ranks.hpp"

namespace epochal {
namespace {

volatile std::sig_atomic_t signalled = 0;

bool under_nohup = false;

void note_nohup() {
  struct sigaction hangup = {};
  sigaction(SIGHUP, nullptr, &hangup);
  under_nohup = under_nohup || hangup.sa_handler == SIG_IGN;
}

#ifdef __GLIBC__
// This runs before any library starts. UCX, which many an MPI loads, takes SIGHUP for itself.
[[gnu::used, gnu::section(".preinit_array")]] void (*const note_nohup_early)() = note_nohup;
#endif

}  // namespace

void catch_stop_signals() {
  struct sigaction action = {};
  action.sa_handler = [](int /*signal*/) { signalled = 1; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU}) sigaction(signal, &action, nullptr);
  note_nohup();
  if (under_nohup) action.sa_handler = SIG_IGN;
  sigaction(SIGHUP, &action, nullptr);
}

bool stop_requested() { return ranks::max(signalled) > 0; }

}  // namespace epochal
