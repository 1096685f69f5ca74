#include "module.hpp"

#include <algorithm>
#include <cstring>

#include "fault.hpp"
#include "shadow.hpp"

namespace emulator {
namespace {

std::vector<Declaration> read_parameters(Lexer& lexer) {
  std::vector<Declaration> parameters;
  if (!lexer.accept("(")) return parameters;
  while (!lexer.accept(")")) {
    lexer.expect(".param");
    parameters.push_back(Declaration::read(lexer));
    lexer.accept(",");
  }
  return parameters;
}

void read_function(Lexer& lexer, Module& module) {
  Function function;
  function.results = read_parameters(lexer);
  const std::string_view name = lexer.next();
  function.parameters = read_parameters(lexer);
  while (!lexer.peek().empty() && lexer.peek() != "{" && lexer.peek() != ";") {
    if (lexer.next() != ".maxntid") continue;
    function.most_threads = lexer.number();
    while (lexer.accept(",")) function.most_threads *= lexer.number();
  }
  if (lexer.accept(";")) return;
  function.body = lexer.braces();
  module.functions[name] = function;
}

/// A number, or an address. That of a function is 0: a call through it stops the run.
Bits read_initial_value(Lexer& lexer, const Module& module) {
  if (lexer.at_number()) return lexer.number();
  const bool wrapped = lexer.accept("generic") && lexer.accept("(");
  const auto variable = module.variables.find(lexer.next());
  if (wrapped) lexer.expect(")");
  return (variable == module.variables.end() ? 0 : variable->second->address) +
         (lexer.accept("+") ? lexer.number() : 0);
}

}  // namespace

Region& dynamic_shared_memory() {
  constexpr std::size_t more_than_any_gpu = 1 << 18;
  static Region& region = allocate(Space::shared, more_than_any_gpu, "dynamic shared memory");
  return region;
}

std::pair<std::string_view, Region*> define_variable(Lexer& lexer, Space space, const Module& module) {
  const Declaration declared = Declaration::read(lexer);
  const bool dynamic = space == Space::shared && declared.elements == 0;
  Region& region = dynamic ? dynamic_shared_memory() : allocate(space, declared.bytes(), std::string(declared.name));
  if (space != Space::shared) std::fill_n(region.written.get(), region.words, before_all_launches);
  if (lexer.accept("=")) {
    lexer.accept("{");
    std::size_t offset = 0;
    do {
      const Bits value = read_initial_value(lexer, module);
      if (offset == region.size) throw Fault("unknown PTX: {} has too many values", declared.name);
      std::memcpy(region.bytes + offset, &value, declared.element_bytes);
      offset += declared.element_bytes;
    } while (lexer.accept(","));
    lexer.accept("}");
  }
  lexer.expect(";");
  return {declared.name, &region};
}

Module::Module(std::string ptx) : text(std::move(ptx)) {
  const std::map<std::string_view, Space> spaces = {
      {".global", Space::global}, {".const", Space::constant}, {".shared", Space::shared}};
  for (Lexer lexer(text); !lexer.peek().empty();) {
    const std::string_view word = lexer.peek();
    if (word == ".version" || word == ".target" || word == ".address_size" || word == ".file") {
      lexer.skip_past('\n');
    } else if (lexer.accept(".entry") || lexer.accept(".func")) {
      read_function(lexer, *this);
    } else if (spaces.contains(word)) {
      variables.insert(define_variable(lexer, spaces.at(lexer.next()), *this));
    } else if (lexer.accept(".section")) {
      lexer.next();
      lexer.braces();
    } else if (!lexer.accept(".visible") && !lexer.accept(".extern") && !lexer.accept(".weak")) {
      throw Fault("unknown PTX: `{}`", lexer.text_until('\n'));
    }
  }
}

}  // namespace emulator
