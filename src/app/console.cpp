#include "app/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "core/errors.hpp"
#include "mesh/ranks.hpp"

namespace epochal {
namespace {

bool progress_on_screen = false;

void erase_progress() {
  if (progress_on_screen) std::fputs("\r\033[K", stderr);
  progress_on_screen = false;
}

void put_line(const std::string& line, std::FILE* stream) {
  if (!ranks::is_root()) return;
  erase_progress();
  const bool written = std::fputs((line + "\n").c_str(), stream) >= 0 && std::fflush(stream) == 0;
  if (!written && errno == EPIPE) std::clearerr(stream);  // A reader that has left, such as head, wants no more.
}

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.3g} h", seconds / 3600);
}

}  // namespace

void print(const std::string& line) { put_line(line, stdout); }
void tell(const std::string& line) { put_line(line, stderr); }
void warn(const std::string& message) { tell("epochal: warning: " + message); }

void finish_printing() {
  ranks::on_root([] {
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw RunError("cannot write to standard output");
  });
}

ProgressLine::ProgressLine(bool quiet, double start)
    : silent_(quiet || !ranks::is_root()), terminal_(isatty(STDERR_FILENO) != 0), start_(start) {}

ProgressLine::~ProgressLine() { erase_progress(); }

bool ProgressLine::due(bool milestone) {
  constexpr int free_milestones = 20;
  const double pause = terminal_ ? 0.1 : !milestone ? 10 : ++milestones_ > free_milestones ? 1 : 0;
  return !silent_ && watch_.seconds() - shown_at_ >= pause;
}

void ProgressLine::show(double fraction, const std::string& detail) {
  shown_at_ = watch_.seconds();
  const bool estimable = fraction - start_ > 1e-4;
  const std::string left = estimable ? duration_text(shown_at_ * (1 - fraction) / (fraction - start_)) : "?";
  const std::string line = fmt::format("{:3.0f}%  {}  {} left", 100 * fraction, detail, left);
  std::fputs((terminal_ ? "\r" + line + "\033[K" : line + "\n").c_str(), stderr);
  progress_on_screen = terminal_;
}

}  // namespace epochal
