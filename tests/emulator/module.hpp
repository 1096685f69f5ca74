#pragma once

#include <map>
#include <string>
#include <vector>

#include "kernel.hpp"
#include "lexer.hpp"

namespace emulator {

struct Function {
  std::vector<Declaration> results, parameters;
  std::string_view body;  ///< Empty if it is defined elsewhere
  unsigned most_threads = 1024;
};

/// The PTX of one source file. Its variables are allocated at once; a kernel is decoded when it is asked for.
struct Module {
  explicit Module(std::string ptx);
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;

  Kernel decode(std::string_view name) const;

  const std::string text;
  std::map<std::string_view, Function> functions;
  std::map<std::string_view, Region*> variables;
};

/// The region that all `extern __shared__` arrays name. A launch sets its size.
Region& dynamic_shared_memory();

/// Reads a variable's declaration and its initial values, up to the semicolon, and allocates it.
std::pair<std::string_view, Region*> define_variable(Lexer& lexer, Space space, const Module& module);

/// Of the PTX in a fat binary, the newest that a GPU of this architecture, 80 for sm_80, could compile.
std::string extract_ptx(const void* fat_binary, int architecture);

}  // namespace emulator
