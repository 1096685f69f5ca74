// The primitives of ranks.hpp for a build without MPI: one rank, which has nobody to talk to.
#include <cstdlib>
#include <stdexcept>

#include "core/errors.hpp"
#include "mesh/ranks.hpp"

namespace epochal::ranks {

World::World() = default;
World::~World() = default;

Group::Group(Communicator parent, int /*colour*/) {
  if (parent.is_given())
    throw InputError("a communicator was given, but this build of epochal has no MPI; build the mpi preset");
}
Group::~Group() = default;

Communicator alone() { return {}; }
int self() { return 0; }
int count() { return 1; }
int count_on_node() { return 1; }
std::string library() { return ""; }
bool gpu_aware() { return false; }

void take_max(double* /*values*/, int /*size*/) {}
void take_sum(std::int64_t* /*values*/, int /*size*/) {}
void take_sum(double* /*values*/, int /*size*/) {}
void take_xor(std::uint64_t& /*value*/) {}
std::string broadcast(std::string text, int /*from*/) { return text; }
std::vector<std::string> gather(const std::string& bytes) { return {bytes}; }
std::optional<bool> any_failed(bool failed) { return failed; }
bool all_failed() { return true; }
void abort_all(int status) { std::_Exit(status); }

struct Exchange::Requests {};
Exchange::Exchange() = default;
Exchange::~Exchange() = default;
void Exchange::receive(double* /*values*/, Index /*size*/, int /*from*/, int /*tag*/) {
  throw std::logic_error("there is no rank to receive from");
}
void Exchange::send(const double* /*values*/, Index /*size*/, int /*to*/, int /*tag*/) {
  throw std::logic_error("there is no rank to send to");
}
void Exchange::wait() {}

}  // namespace epochal::ranks
