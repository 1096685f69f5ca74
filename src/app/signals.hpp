#pragma once

namespace epochal {

/// From now on SIGINT and SIGTERM only ask for a stop.
void catch_stop_signals();

/// Whether any rank has been asked to stop.
bool stop_requested();

}  // namespace epochal
