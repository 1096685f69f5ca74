// How the program was started: by which launcher, and on which cores.
#pragma once

namespace epochal {

/// Looks for several copies that a launcher started but that do not know of each other. That is an InputError if they
/// would all write one folder, and otherwise gets a warning.
void check_launch(bool writes_folder);

/// Warns if threads must take turns on a core. Needs a Device.
void warn_of_shared_cores();

}  // namespace epochal
