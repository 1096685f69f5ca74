#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "module.hpp"

namespace emulator {

/// The names in force while a kernel is decoded, scope within scope, and the slots that they stand for.
class Symbols {
 public:
  Symbols(const Module& module, Kernel& kernel) : module_(module), kernel_(kernel) {}

  void open_scope();
  /// Points the scope's branches at its labels, and hands the others to the scope around it.
  void close_scope();

  void declare_registers(const Declaration& declared);
  void declare_local(const Declaration& declared);
  void declare(std::string_view name, const Region& region, std::size_t offset = 0);
  void alias(std::string_view name, Slot slot) { scopes_.back().slots[name] = slot; }

  /// Both refer to the operation that comes next.
  void declare_label(std::string_view name) { scopes_.back().labels[name] = next_operation(); }
  void branch_to(std::string_view label) { scopes_.back().branches.emplace_back(next_operation(), label); }

  /// A register, or the constant that is a variable's address. Zero if the name is unknown.
  Slot find(std::string_view name);
  Slot constant(Bits value);
  Slot fresh() { return kernel_.slots++; }

 private:
  struct Scope {
    std::unordered_map<std::string_view, Slot> slots, series;
    std::unordered_map<std::string_view, int> labels;
    std::vector<std::pair<int, std::string_view>> branches;
    std::size_t frame_end = 0;
  };

  int next_operation() const { return static_cast<int>(kernel_.code.size()); }
  Slot address_in(const Region& region, std::size_t offset);

  const Module& module_;
  Kernel& kernel_;
  std::vector<Scope> scopes_;
  std::map<Bits, Slot> constants_;
  std::set<const Region*> shared_;
};

}  // namespace emulator
