#pragma once

namespace epochal {

/// From now on the signals that users, terminals and batch systems end a job with only ask for a stop.
void catch_stop_signals();

/// Whether any rank has been asked to stop.
bool stop_requested();

}  // namespace epochal
