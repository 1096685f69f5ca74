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

/// One word for a POSIX shell.
std::string shell_quoted(const std::string& text);

}  // namespace epochal
