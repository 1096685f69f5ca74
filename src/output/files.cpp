#include "output/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <sstream>

#include "core/errors.hpp"

namespace epochal {
namespace {

[[noreturn]] void give_up_on(const Path& path, const std::string& cause) {
  std::error_code ignored;
  std::filesystem::remove(temporary_name(path), ignored);
  throw RunError("cannot write " + path.string() + ": " + cause);
}

}  // namespace

Path temporary_name(const Path& path) { return path.parent_path() / ("." + path.filename().string() + ".tmp"); }

void commit_file(const Path& path, bool durable) {
  if (durable) {
    const int descriptor = open(temporary_name(path).c_str(), O_RDONLY | O_CLOEXEC);
    const int cause = descriptor < 0 || fsync(descriptor) != 0 ? errno : 0;
    if (descriptor >= 0) close(descriptor);
    if (cause != 0 && cause != EINVAL) give_up_on(path, std::strerror(cause));
  }
  std::error_code error;
  std::filesystem::rename(temporary_name(path), path, error);
  if (error) give_up_on(path, error.message());
}

void reserve_space(const Path& path, std::uintmax_t offset, std::uintmax_t bytes) {
  const int descriptor = open(temporary_name(path).c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  // Not posix_fallocate, which where this is not supported would write into the file behind the other ranks.
  int cause = descriptor < 0 || fallocate(descriptor, 0, static_cast<off_t>(offset), static_cast<off_t>(bytes)) != 0
                  ? errno
                  : 0;
  if (descriptor >= 0) close(descriptor);
  if (cause == EOPNOTSUPP || cause == ENOSYS || cause == EINTR) {
    std::error_code unknown;
    const std::filesystem::space_info space = std::filesystem::space(temporary_name(path), unknown);
    cause = space.capacity > 0 && space.available < bytes ? ENOSPC : 0;
  }
  if (cause != 0) give_up_on(path, std::strerror(cause));
}

std::optional<std::string> read_file(const Path& path) {
  std::error_code ignored;
  std::ifstream file;
  if (std::filesystem::is_regular_file(path, ignored)) file.open(path, std::ios::binary);
  if (!file.is_open()) return std::nullopt;
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

Draft::Draft(Path path, std::uintmax_t kept_bytes)
    : path_(std::move(path)), file_(temporary_name(path_), std::ios::binary) {
  if (!file_) give_up_on(path_, std::strerror(errno));
  std::ifstream old(path_, std::ios::binary);
  std::string block(std::min<std::uintmax_t>(kept_bytes, 1U << 16U), '\0');
  for (std::uintmax_t left = kept_bytes; left > 0; left -= block.size()) {
    block.resize(std::min<std::uintmax_t>(left, block.size()));
    if (!old.read(block.data(), static_cast<std::streamsize>(block.size())))
      give_up_on(path_, "its earlier part is gone");
    add(block);
  }
}

void Draft::add(const std::string& text) {
  if (!(file_ << text)) give_up_on(path_, std::strerror(errno));
}

void Draft::commit() {
  file_.close();
  if (!file_) give_up_on(path_, std::strerror(errno));
  commit_file(path_, false);
}

void write_file(const Path& path, const std::string& text) {
  Draft draft(path);
  draft.add(text);
  draft.commit();
}

}  // namespace epochal
