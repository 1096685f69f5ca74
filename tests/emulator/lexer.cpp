#include "lexer.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "fault.hpp"

namespace emulator {
namespace {

std::size_t word_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    const char c = text[length];
    if (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$' || c == '%' || c == '.') {
      ++length;
    } else if (text.substr(length, 2) == "::") {
      length += 2;
    } else {
      break;
    }
  }
  return length;
}

}  // namespace

std::string_view Lexer::next() {
  const auto drop = [&](std::size_t count) { rest_.remove_prefix(std::min(count, rest_.size())); };
  for (drop(rest_.find_first_not_of(" \t\r\n")); rest_.starts_with("//"); drop(rest_.find_first_not_of(" \t\r\n")))
    drop(rest_.find('\n'));
  const std::string_view last = token_;
  token_ = rest_.substr(0, std::max<std::size_t>(word_length(rest_), 1));
  drop(token_.size());
  return last;
}

bool Lexer::accept(std::string_view token) {
  if (token_ != token) return false;
  next();
  return true;
}

void Lexer::expect(std::string_view token) {
  if (!accept(token)) throw Fault("unknown PTX: expected `{}` at `{}`", token, text_until('\n'));
}

Bits Lexer::number() {
  const bool negative = accept("-");
  std::string_view digits = next();
  if (digits.ends_with('U')) digits.remove_suffix(1);
  const bool hexadecimal = digits.size() > 2 && digits[0] == '0' && std::isalpha(digits[1]) != 0;
  Bits value = 0;
  const char* end = digits.data() + digits.size();
  const auto read = std::from_chars(digits.data() + (hexadecimal ? 2 : 0), end, value, hexadecimal ? 16 : 10);
  if (read.ec != std::errc() || read.ptr != end) throw Fault("unknown PTX: the number `{}`", digits);
  return negative ? -value : value;
}

std::string_view Lexer::text_until(char mark) const { return remainder().substr(0, remainder().find(mark)); }

void Lexer::skip_past(char mark) {
  rest_ = remainder().substr(std::min(text_until(mark).size() + 1, remainder().size()));
  next();
}

std::string_view Lexer::braces() {
  const std::string_view text = remainder();
  std::size_t length = 0;
  for (int depth = 0; length == 0 || depth > 0; ++length) {
    if (length == text.size()) throw Fault("unknown PTX: a brace is not closed");
    depth += static_cast<int>(text[length] == '{') - static_cast<int>(text[length] == '}');
  }
  rest_ = text.substr(length);
  next();
  return text.substr(0, length);
}

Declaration Declaration::read(Lexer& lexer) {
  Declaration declared;
  bool pointee = false;  // After `.ptr`, the space and the alignment are those of what is pointed at.
  while (lexer.peek().starts_with('.')) {
    const std::string_view word = lexer.next();
    pointee |= word.starts_with(".ptr");
    if (word.ends_with(".align")) {
      const std::size_t alignment = lexer.number();
      if (!pointee) declared.alignment = alignment;
    } else if (!pointee && word != ".pred") {
      if (word.find_first_of("bsuf") != 1) throw Fault("unknown PTX: the type `{}`", word);
      declared.element_bytes = Lexer(word.substr(2)).number() / 8;
    }
  }
  declared.alignment = std::max(declared.alignment, declared.element_bytes);
  declared.name = lexer.next();
  if (lexer.accept("<")) {
    declared.registers = static_cast<int>(lexer.number());
    lexer.expect(">");
  }
  while (lexer.accept("[")) {
    declared.elements *= lexer.at_number() ? lexer.number() : 0;
    lexer.expect("]");
  }
  return declared;
}

}  // namespace emulator
