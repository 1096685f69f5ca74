// The way out of a command that has thrown, on one rank or on all.
#pragma once

#include <functional>
#include <string>

#include "core/json.hpp"
#include "output/folder.hpp"

namespace epochal {

constexpr int status_failed = 1, status_bad_input = 2;

/// Sets a little memory aside, which settle_failure frees. Writing the record and ending the other ranks need some,
/// even if the failure is that none is left.
void reserve_memory_for_failure();

// These are for a catch block, and look at its exception.
std::string failure_cause();
int failure_status();

/// Has one rank call leave_record(cause), which must not wait for others. If the other ranks have not failed too, they
/// wait somewhere for this one: it then reports the cause itself and ends them all, and this does not return.
void settle_failure(const std::function<void(const std::string&)>& leave_record = {});

/// Writes run.json. Ranks that have failed each by itself may do so at the same time.
void write_failed_record(const Folder& folder, const Json& record);

}  // namespace epochal
