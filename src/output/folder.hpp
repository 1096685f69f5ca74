#pragma once

#include "output/files.hpp"

namespace epochal {

/// A run's folder, which it holds against other runs for as long as this lives.
class Folder {
 public:
  /// `requested`, or if that is empty runs/<the input's name>, numbered if it exists. A requested one that
  /// holds anything is refused unless `overwrite`, which removes only the kinds of file that a run writes.
  /// An input.toml that is the user's own stays, and the run's input takes another name.
  static Folder create(const Path& requested, const Path& input, bool overwrite);

  /// Throws the InputError that `create` would, and changes nothing.
  static void require_free(const Path& requested, bool overwrite);

  /// An existing one.
  explicit Folder(Path path);
  Folder(Folder&& other) noexcept;
  Folder& operator=(Folder&&) = delete;
  ~Folder();

  const Path& path() const { return path_; }
  Path input() const { return path_ / input_name_; }
  void name_input(const std::string& name) { input_name_ = name; }
  Path history() const { return path_ / "history.csv"; }
  Path series() const { return path_ / "fields.xdmf"; }
  Path checkpoint() const { return path_ / "checkpoint.h5"; }
  Path record() const { return path_ / "run.json"; }
  Path snapshot(std::size_t index) const { return path_ / snapshot_name(index); }
  static std::string snapshot_name(std::size_t index);

  /// STEM.toml, numbered if that exists.
  std::string free_name(const std::string& stem) const;

  /// Removes the snapshots from this one on, which an earlier attempt at the run left behind.
  void remove_snapshots_from(std::size_t index) const;

 private:
  Path path_;
  std::string input_name_ = "input.toml";
  int lock_ = -1;
};

}  // namespace epochal
