#include "output/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>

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

void write_file(const Path& path, const std::string& text, std::uintmax_t kept_bytes) {
  std::ofstream file(temporary_name(path), std::ios::binary);
  std::ifstream old(path, std::ios::binary);
  std::string block(std::min<std::uintmax_t>(kept_bytes, 1U << 20U), '\0');
  for (std::uintmax_t left = kept_bytes; left > 0 && file; left -= block.size()) {
    block.resize(std::min<std::uintmax_t>(left, block.size()));
    if (!old.read(block.data(), static_cast<std::streamsize>(block.size())))
      give_up_on(path, "its earlier part is gone");
    file << block;
  }
  file << text;
  if (file) file.close();
  if (!file) give_up_on(path, std::strerror(errno));
  commit_file(path, false);
}

}  // namespace epochal
