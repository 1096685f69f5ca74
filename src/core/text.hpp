#pragma once

#include <string>
#include <vector>

namespace epochal {

/// A number for a message, with a point whatever the locale.
std::string brief(double value, int digits = 4);

/// A size for a message, such as "1.5 GiB".
std::string brief_bytes(double bytes);

std::string replaced(const std::string& text, const std::string& from, const std::string& to);
std::string trimmed(const std::string& text);
std::string joined(const std::vector<std::string>& parts, const std::string& separator);

/// Levenshtein's, whatever the case of the letters.
std::size_t edit_distance(const std::string& a, const std::string& b);

/// The name that is most like a text; empty if there are none.
std::string nearest(const std::string& text, const std::vector<std::string>& names);

/// One word for a POSIX shell.
std::string shell_quoted(const std::string& text);

}  // namespace epochal
