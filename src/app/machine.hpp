// What the program is, and what it runs on.
#pragma once

#include "input/document.hpp"

namespace epochal {

Json build_record();

/// Needs a Device.
Json machine_record();

/// The host memory that this process may yet take: the least that the machine, its control group and
/// its resource limits allow, shared among the ranks of a node.
double available_host_bytes();

/// Throws InputError if one rank needs more than it may take. On a GPU, this needs a Device.
void require_memory(double bytes);

/// With two spaces of indentation, and any bytes that are not UTF-8 replaced.
std::string json_text(const Json& record);

}  // namespace epochal
