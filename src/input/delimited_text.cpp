#include "input/delimited_text.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <optional>
#include <string_view>

#include "core/errors.hpp"
#include "core/text.hpp"

namespace epochal {
namespace {

using Text = std::string_view;
using Cells = std::vector<Text>;

constexpr Text delimiters = ";\t, ";  ///< The less a character is used for other things, the earlier it is tried
constexpr Text comment_marks = "#%!/`";

Text without(Text text, Text at_ends) {
  const std::size_t first = text.find_first_not_of(at_ends);
  return first == Text::npos ? Text() : text.substr(first, text.find_last_not_of(at_ends) + 1 - first);
}

bool is_blank(Text line) { return without(line, " \t;,\"").empty(); }

/// A spreadsheet's errors are values, though they start like comments.
bool is_comment(Text line) {
  line = without(line, " \t\"");
  for (const Text error : {"#N/A", "#DIV/0!", "#NAME?", "#NUM!", "#REF!", "#VALUE!"})
    if (line.substr(0, error.size()) == error) return false;
  return line.find_first_of(comment_marks) == 0;
}

/// A space stands for any run of spaces and tabs. A cell in quotes may hold the delimiter.
void split(Text line, char delimiter, Cells& cells) {
  cells.clear();
  bool quoted = false;
  for (std::size_t start = 0, at = 0; at <= line.size(); ++at) {
    if (at < line.size() && line[at] == '"' && (quoted || without(line.substr(start), " \t")[0] == '"'))
      quoted = !quoted;
    if (at < line.size() && (quoted || (line[at] != delimiter && !(delimiter == ' ' && line[at] == '\t')))) continue;
    if (delimiter != ' ' || at > start) cells.push_back(without(line.substr(start, at - start), " \t\"'"));
    start = at + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

/// It may have a decimal comma, or Fortran's exponent.
std::optional<double> number_in(Text cell) {
  std::string plain(cell.substr(cell.size() > 1 && cell[0] == '+' && cell[1] != '-' ? 1 : 0));
  for (char& c : plain) c = c == ',' ? '.' : c == 'D' || c == 'd' ? 'e' : c;
  double number = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), number);
  if (error != std::errc() || end != plain.data() + plain.size() || !std::isfinite(number)) return {};
  return number;
}

bool looks_like_data(Text line) {
  Cells cells;
  return !is_comment(line) && std::any_of(delimiters.begin(), delimiters.end(), [&](char delimiter) {
    split(line, delimiter, cells);
    const auto numbers = static_cast<std::size_t>(
        std::count_if(cells.begin(), cells.end(), [](Text cell) { return number_in(cell).has_value(); }));
    return numbers >= 2 && 2 * numbers >= cells.size();
  });
}

class Lines {
 public:
  Lines(Text text, const std::string& file) : rest_(text), file_(&file) {}

  /// Goes to the next line that is not blank. Returns whether there is one.
  bool advance() {
    while (!rest_.empty()) {
      line_ = rest_.substr(0, rest_.find('\n'));
      rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
      ++number_;
      if (!is_blank(line_)) return true;
    }
    return false;
  }

  Text line() const { return line_; }
  std::size_t number() const { return number_; }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(*file_ + (number_ > 0 ? ":" + std::to_string(number_) : "") + ": " + cause);
  }

 private:
  Text rest_, line_;
  const std::string* file_;
  std::size_t number_ = 0;
};

std::string shown(Text text) { return "'" + std::string(text.substr(0, 200)) + "'"; }

/// The places of the names that match best: exactly, or else in any letter case.
std::vector<std::size_t> places_of(const std::string& name, const Cells& names) {
  const auto same_letter = [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); };
  std::vector<std::size_t> exact, loose;
  for (std::size_t i = 0; i < names.size() && !name.empty(); ++i) {
    if (names[i] == name) exact.push_back(i);
    if (std::equal(name.begin(), name.end(), names[i].begin(), names[i].end(), same_letter)) loose.push_back(i);
  }
  return exact.empty() ? loose : exact;
}

struct Header {
  Lines lines;
  char delimiter;
  Cells names;
  std::vector<std::vector<std::size_t>> places;  ///< For each wanted column
};

/// None if the line does not name the columns. It may be a comment.
std::optional<Header> as_header(const Lines& lines, const std::vector<WantedColumn>& wanted) {
  const Text line = is_comment(lines.line()) ? lines.line().substr(lines.line().find_first_of(comment_marks)) : Text();
  for (const char delimiter : delimiters) {
    Header header = {lines, delimiter, {}, {}};
    split(line.empty() ? lines.line() : without(line, comment_marks), delimiter, header.names);
    bool has_other = false, has_required = true;
    for (const WantedColumn& column : wanted) {
      std::vector<std::size_t> places = places_of(column.name, header.names);
      if (!header.places.empty() && !column.required && !places.empty()) {
        // A capital T is more often a temperature than the time, so it counts only if nothing else does.
        if (places == header.places[0] || (has_other && column.name == "t" && header.names[places[0]] == "T"))
          places.clear();
      }
      has_other = has_other || (!header.places.empty() && !places.empty());
      has_required = has_required && !(column.required && places.empty());
      header.places.push_back(places);
    }
    if (has_required && has_other) return header;
  }
  return {};
}

/// The last line above the data that names the columns, since a title may name them too.
Header find_header(Lines lines, const std::vector<WantedColumn>& wanted) {
  constexpr std::size_t most_lines_above = 10000;
  std::optional<Header> header;
  Lines above_data = lines;
  for (bool met_data = false; lines.advance() && lines.number() <= most_lines_above;) {
    const bool is_data = looks_like_data(lines.line());
    if (is_data && header) break;
    met_data = met_data || is_data;
    if (!met_data) above_data = lines;
    if (std::optional<Header> found = is_data ? std::nullopt : as_header(lines, wanted)) header = found;
  }
  if (header) return *header;
  std::vector<std::string> others;
  for (std::size_t i = 1; i < wanted.size(); ++i)
    if (!wanted[i].name.empty()) others.push_back(shown(wanted[i].name));
  above_data.refuse("no header names the column " + shown(wanted[0].name) + " and a coordinate (" +
                    joined(others, ", ") + ")" +
                    (above_data.number() > 0 ? "; this line is " + shown(above_data.line()) : "") +
                    ". A coordinate of another name is given as in x = \"radius\"");
}

/// Tells a decimal mark from one that groups thousands.
class Marks {
 public:
  void note(Text cell, const Lines& lines) {
    const std::size_t at = cell.find_first_of(".,");
    if (at == Text::npos) return;
    if (!first_) {
      first_ = lines;
      example_ = cell;
      mark_ = cell[at];
    }
    if (cell[at] != mark_)
      lines.refuse(shown(cell) + " and " + shown(example_) + " on line " + std::to_string(first_->number()) +
                   " have different decimal marks; use one, and none for thousands");
    const Text whole = without(cell.substr(0, at), "+-"), rest = cell.substr(at + 1);
    decimal_ = decimal_ || whole.empty() || whole.size() > 3 || whole[0] == '0' || rest.size() != 3 ||
               rest.find_first_not_of("0123456789") != Text::npos;
  }

  /// Where semicolons part the columns the decimal mark is usually a comma, and elsewhere a point.
  void require_one_reading(char delimiter) const {
    if (first_ && !decimal_ && (mark_ == ',') != (delimiter == ';'))
      first_->refuse(shown(example_) +
                     " could be a decimal or a number of thousands, and no other value tells which; " +
                     "write one with an exponent, or with more or fewer than three decimals");
  }

 private:
  std::optional<Lines> first_;
  Text example_;
  char mark_ = 0;
  bool decimal_ = false;
};

/// The header's own, unless only another gives a row as many cells. A header that is a comment may differ so.
char delimiter_of_rows(const Header& header, Text row) {
  Cells cells;
  for (const char delimiter : header.delimiter + std::string(is_comment(header.lines.line()) ? delimiters : " ")) {
    split(row, delimiter, cells);
    if (cells.size() == header.names.size()) return delimiter;
  }
  return header.delimiter;
}

}  // namespace

Columns read_columns(const std::string& text, const std::string& file, const std::vector<WantedColumn>& wanted) {
  const Header header = find_header({text, file}, wanted);
  for (std::size_t i = 0; i < wanted.size(); ++i)
    if (header.places[i].size() > 1) header.lines.refuse("two columns are named " + shown(wanted[i].name));

  Columns columns = {std::vector<std::vector<double>>(wanted.size()), {}};
  Marks marks;
  Cells cells;
  char delimiter = 0;
  for (Lines lines = header.lines; lines.advance();) {
    if (is_comment(lines.line())) continue;
    if (delimiter == 0) delimiter = delimiter_of_rows(header, lines.line());
    split(lines.line(), delimiter, cells);
    // Between spaces, nothing shows which cell is missing.
    if (cells.size() > header.names.size() || (delimiter == ' ' && cells.size() < header.names.size()))
      lines.refuse("this row has " + std::to_string(cells.size()) + " values, but the header names " +
                   std::to_string(header.names.size()) + " columns" +
                   (delimiter == ',' ? "; decimal commas need semicolons or tabs between the columns" : ""));
    cells.resize(header.names.size());
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      if (header.places[i].empty()) continue;
      const Text cell = cells[header.places[i][0]], name = header.names[header.places[i][0]];
      const std::optional<double> number = number_in(cell);
      if (cell.empty()) lines.refuse("the column " + shown(name) + " has a gap here");
      if (!number) lines.refuse(shown(cell) + " in the column " + shown(name) + " is not a finite number");
      marks.note(cell, lines);
      columns.values[i].push_back(*number);
    }
    columns.lines.push_back(lines.number());
  }
  if (columns.lines.empty()) header.lines.refuse("there are no rows below this header");
  marks.require_one_reading(delimiter);
  return columns;
}

}  // namespace epochal
