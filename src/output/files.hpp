// Files that are whole under their final name, whenever the program is killed.
#pragma once

#include <filesystem>
#include <string>

namespace epochal {

using Path = std::filesystem::path;

/// The version of the layout of snapshots, checkpoints and records.
constexpr int format_version = 1;

/// The name under which a file is written, before it is renamed.
Path temporary_name(const Path& path);

/// Renames a file from its temporary name. A `durable` one is first forced onto the disk.
void commit_file(const Path& path, bool durable);

/// Replaces a file by its first `kept_bytes`, followed by `text`. Throws RunError and leaves the old one.
void write_file(const Path& path, const std::string& text, std::uintmax_t kept_bytes = 0);

}  // namespace epochal
