#include "app/failure.hpp"

#include <unistd.h>

#include <array>
#include <cstdio>
#include <new>

#include "app/console.hpp"
#include "core/errors.hpp"
#include "mesh/ranks.hpp"

namespace epochal {
namespace {

/// In pieces so small that they go back to the heap, and not to the system.
std::array<std::string, 32> failure_reserve;

}  // namespace

void reserve_memory_for_failure() {
  for (std::string& piece : failure_reserve) piece.reserve(std::size_t{16} << 10U);
}

std::string failure_cause() try { throw; } catch (const std::bad_alloc&) {
  return "out of memory: an allocation failed";
} catch (const std::exception& error) {
  return error.what();
} catch (...) {
  return "an exception of an unknown type";
}

int failure_status() try { throw; } catch (const InputError&) {
  return status_bad_input;
} catch (...) {
  return status_failed;
}

void settle_failure(const std::function<void(const std::string&)>& leave_record) {
  for (std::string& piece : failure_reserve) piece.shrink_to_fit();
  const bool shared = ranks::all_failed();
  const std::string cause = (shared ? "" : "on rank " + std::to_string(ranks::self()) + ": ") + failure_cause();
  if (leave_record && (!shared || ranks::is_root())) {
    try {
      leave_record(cause);
    } catch (const std::exception&) {  // The first error is the one to report.
      std::fputs("epochal: run.json could not be brought up to date\n", stderr);
    }
  }
  if (shared) return;
  std::fprintf(stderr, "epochal: error: %s\n", cause.c_str());
  ranks::abort_all(failure_status());
}

void write_failed_record(const Folder& folder, const Json& record) {
  const Path own = temporary_name(folder.record().string() + "." + std::to_string(getpid()));
  write_file(own, json_text(record) + "\n");
  std::filesystem::rename(own, folder.record());
}

}  // namespace epochal
