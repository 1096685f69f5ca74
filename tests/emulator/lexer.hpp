#pragma once

#include <string_view>

#include "lanes.hpp"

namespace emulator {

/// Splits PTX into words, such as `ld.global.f64`, `%tid.x` and `.param`, and single marks. Tokens point into the text.
class Lexer {
 public:
  explicit Lexer(std::string_view text) : rest_(text) { next(); }

  /// Empty at the end.
  std::string_view peek() const { return token_; }
  std::string_view next();
  bool accept(std::string_view token);
  void expect(std::string_view token);

  bool at_number() const { return token_ == "-" || (!token_.empty() && token_[0] >= '0' && token_[0] <= '9'); }
  /// An integer, or the bits of a `0f` or `0d` literal.
  Bits number();

  /// The text from the present token up to a mark, which stays unread.
  std::string_view text_until(char mark) const;
  void skip_past(char mark);

  /// Skips from an opening brace past its partner, and returns both with the text between.
  std::string_view braces();

 private:
  std::string_view remainder() const { return {token_.data(), token_.size() + rest_.size()}; }

  std::string_view rest_, token_;
};

/// What follows a state space, such as `.align 8 .b8 name[32]` or `.b32 %r<12>`.
struct Declaration {
  std::string_view name;
  std::size_t element_bytes = 1, alignment = 1;
  std::size_t elements = 1;  ///< Zero for an array of unknown length
  int registers = 0;         ///< The 12 of `%r<12>`

  static Declaration read(Lexer& lexer);
  std::size_t bytes() const { return element_bytes * elements; }

  /// Its offset after `end` bytes of others. Moves `end` past it.
  std::size_t place_after(std::size_t& end) const {
    end = (end + alignment - 1) / alignment * alignment + bytes();
    return end - bytes();
  }
};

}  // namespace emulator
