#include "symbols.hpp"

#include <algorithm>

#include "fault.hpp"

namespace emulator {

void Symbols::open_scope() {
  const std::size_t frame_end = scopes_.empty() ? 0 : scopes_.back().frame_end;
  scopes_.emplace_back().frame_end = frame_end;
}

void Symbols::close_scope() {
  const Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  for (const auto& [operation, label] : scope.branches) {
    if (scope.labels.contains(label)) {
      kernel_.code[operation].target = scope.labels.at(label);
    } else if (scopes_.empty()) {
      throw Fault("unknown PTX: the label {}", label);
    } else {
      scopes_.back().branches.emplace_back(operation, label);
    }
  }
}

void Symbols::declare_registers(const Declaration& declared) {
  (declared.registers > 0 ? scopes_.back().series : scopes_.back().slots)[declared.name] = kernel_.slots;
  kernel_.slots += std::max(declared.registers, 1);
}

void Symbols::declare_local(const Declaration& declared) {
  std::size_t& end = scopes_.back().frame_end;
  declare(declared.name, *kernel_.frame, declared.place_after(end));
  kernel_.frame->size = std::max(kernel_.frame->size, end);
}

void Symbols::declare(std::string_view name, const Region& region, std::size_t offset) {
  alias(name, address_in(region, offset));
}

Slot Symbols::find(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
    if (scope->slots.contains(name)) return scope->slots.at(name);
    if (stem != name && scope->series.contains(stem))
      return scope->series.at(stem) + static_cast<Slot>(Lexer(name.substr(stem.size())).number());
  }
  if (module_.variables.contains(name)) return address_in(*module_.variables.at(name), 0);
  const auto* special = std::find(std::begin(special_registers), std::end(special_registers), name);
  if (special == std::end(special_registers)) return 0;
  kernel_.specials.push_back({fresh(), static_cast<int>(special - std::begin(special_registers))});
  return scopes_.front().slots[name] = kernel_.specials.back().slot;
}

Slot Symbols::constant(Bits value) {
  Slot& slot = constants_[value];
  if (slot == 0) kernel_.constants.push_back({slot = fresh(), value});
  return slot;
}

Slot Symbols::address_in(const Region& region, std::size_t offset) {
  if (region.space != Space::shared) return constant(region.address + offset);
  if (&region != &dynamic_shared_memory() && shared_.insert(&region).second) kernel_.static_shared_bytes += region.size;
  return constant(region.address + offset - shared_window());
}

}  // namespace emulator
