// Files that are whole under their final name, whenever the program is killed.
#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>

namespace epochal {

using Path = std::filesystem::path;

/// The version of the layout of snapshots, checkpoints and records.
constexpr int format_version = 1;

/// The name under which a file is written, before it is renamed.
Path temporary_name(const Path& path);

/// Renames a file from its temporary name. A `durable` one is first forced onto the disk.
void commit_file(const Path& path, bool durable);

/// Takes disk space for a part of a file under its temporary name, or else sees that there is enough. Throws RunError.
void reserve_space(const Path& path, std::uintmax_t offset, std::uintmax_t bytes);

/// The bytes of a file; none if it cannot be read.
std::optional<std::string> read_file(const Path& path);

/// The next version of a file, which is written in pieces under its temporary name. Every call may throw RunError, and
/// then leaves the old one.
class Draft {
 public:
  /// It starts with the first `kept_bytes` of the old one.
  explicit Draft(Path path, std::uintmax_t kept_bytes = 0);

  void add(const std::string& text);
  void commit();

 private:
  Path path_;
  std::ofstream file_;
};

/// Replaces a file. Throws RunError and leaves the old one.
void write_file(const Path& path, const std::string& text);

}  // namespace epochal
