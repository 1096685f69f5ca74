// The primitives of ranks.hpp on MPI.
#include <mpi.h>
#if __has_include(<mpi-ext.h>)
#include <mpi-ext.h>
#endif

#include <chrono>
#include <cstdlib>
#include <limits>
#include <stdexcept>
#include <thread>
#include <vector>

#include "core/errors.hpp"
#include "mesh/ranks.hpp"

namespace epochal::ranks {
namespace {

/// Where failed ranks meet. It carries nothing else, so no call of a rank that goes on can answer theirs.
MPI_Comm failures = MPI_COMM_NULL;

MPI_Comm comm() { return current().handle_or<MPI_Comm>(MPI_COMM_WORLD); }

bool running() {
  int started = 0, ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started != 0 && ended == 0;
}

void reduce(void* values, int size, MPI_Datatype type, MPI_Op operation) {
  if (count() > 1) MPI_Allreduce(MPI_IN_PLACE, values, size, type, operation, comm());
}

bool completes_within(MPI_Request& request, std::chrono::seconds patience) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  int done = 0;
  while (MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0 && std::chrono::steady_clock::now() < deadline)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  return done != 0;
}

int message_size(Index size) {
  if (size > std::numeric_limits<int>::max())
    throw std::length_error("a message between ranks is too large: use more ranks");
  return static_cast<int>(size);
}

}  // namespace

World::World() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_dup(MPI_COMM_WORLD, &failures);
}

World::~World() {
  MPI_Comm_free(&failures);
  MPI_Finalize();
}

Group::Group(Communicator parent, int colour) {
  if (!running() && parent.is_given()) throw InputError("a communicator was given, but MPI is not initialised");
  if (!running()) return;
  MPI_Comm whole = parent.handle_or<MPI_Comm>(MPI_COMM_WORLD), part = MPI_COMM_NULL;
  if (whole == MPI_COMM_NULL) throw InputError("the communicator is MPI_COMM_NULL");
  MPI_Comm_split(whole, colour, 0, &part);
  communicator_ = part;
}

Group::~Group() {
  MPI_Comm part = communicator_.handle_or<MPI_Comm>(MPI_COMM_NULL);
  if (part != MPI_COMM_NULL && running()) MPI_Comm_free(&part);
}

Communicator alone() { return running() ? Communicator(MPI_COMM_SELF) : Communicator(); }

int self() {
  int rank = 0;
  if (running()) MPI_Comm_rank(comm(), &rank);
  return rank;
}

int count() {
  int size = 1;
  if (running()) MPI_Comm_size(comm(), &size);
  return size;
}

int count_on_node() {
  if (count() == 1) return 1;
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(comm(), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  int size = 1;
  MPI_Comm_size(node, &size);
  MPI_Comm_free(&node);
  return size;
}

std::string library() {
  std::vector<char> name(MPI_MAX_LIBRARY_VERSION_STRING + 1);
  int length = 0;
  MPI_Get_library_version(name.data(), &length);
  const std::string whole = name.data();
  return whole.substr(0, whole.find_first_of(",\n"));
}

bool gpu_aware() {
  for (const char* name : {"EPOCHAL_GPU_AWARE_MPI", "MPICH_GPU_SUPPORT_ENABLED"})
    if (const char* value = std::getenv(name)) return value[0] == '1';
  bool aware = false;
#if defined(MPIX_CUDA_AWARE_SUPPORT) && MPIX_CUDA_AWARE_SUPPORT
  aware = aware || MPIX_Query_cuda_support() == 1;
#endif
#if defined(MPIX_ROCM_AWARE_SUPPORT) && MPIX_ROCM_AWARE_SUPPORT
  aware = aware || MPIX_Query_rocm_support() == 1;
#endif
  return aware;
}

void take_max(double* values, int size) { reduce(values, size, MPI_DOUBLE, MPI_MAX); }
void take_sum(std::int64_t* values, int size) { reduce(values, size, MPI_INT64_T, MPI_SUM); }
void take_sum(double* values, int size) { reduce(values, size, MPI_DOUBLE, MPI_SUM); }
void take_xor(std::uint64_t& value) { reduce(&value, 1, MPI_UINT64_T, MPI_BXOR); }

std::string broadcast(std::string text, int from) {
  if (count() == 1) return text;
  int size = static_cast<int>(text.size());
  MPI_Bcast(&size, 1, MPI_INT, from, comm());
  text.resize(size);
  MPI_Bcast(text.data(), size, MPI_CHAR, from, comm());
  return text;
}

std::vector<std::string> gather(const std::string& bytes) {
  if (count() == 1) return {bytes};
  const int size = message_size(static_cast<Index>(bytes.size()));
  std::vector<int> sizes(count()), starts = {0};
  MPI_Allgather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, comm());
  for (const int each : sizes) starts.push_back(message_size(Index{starts.back()} + each));
  std::string all(starts.back(), '\0');
  MPI_Allgatherv(bytes.data(), size, MPI_CHAR, all.data(), sizes.data(), starts.data(), MPI_CHAR, comm());
  std::vector<std::string> parts(sizes.size());
  for (std::size_t rank = 0; rank < sizes.size(); ++rank) parts[rank] = all.substr(starts[rank], sizes[rank]);
  return parts;
}

std::optional<bool> any_failed(bool failed) {
  if (count() == 1) return failed;
  thread_local int any = 0;  // It outlives a request that is given up.
  any = failed ? 1 : 0;
  MPI_Request vote = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &any, 1, MPI_INT, MPI_MAX, comm(), &vote);
  if (failed && !completes_within(vote, std::chrono::seconds(20))) return std::nullopt;
  MPI_Wait(&vote, MPI_STATUS_IGNORE);
  return any != 0;
}

bool all_failed() {
  if (failures == MPI_COMM_NULL) return count() == 1;
  MPI_Request meeting = MPI_REQUEST_NULL;
  MPI_Ibarrier(failures, &meeting);
  return completes_within(meeting, std::chrono::seconds(5));
}

void abort_all(int status) {
  if (running()) MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

struct Exchange::Requests {
  std::vector<MPI_Request> pending;
};

Exchange::Exchange() : requests_(std::make_unique<Requests>()) {}
Exchange::~Exchange() = default;

void Exchange::receive(double* values, Index size, int from, int tag) {
  MPI_Irecv(values, message_size(size), MPI_DOUBLE, from, tag, comm(), &requests_->pending.emplace_back());
}

void Exchange::send(const double* values, Index size, int to, int tag) {
  MPI_Isend(values, message_size(size), MPI_DOUBLE, to, tag, comm(), &requests_->pending.emplace_back());
}

void Exchange::wait() {
  std::vector<MPI_Request>& pending = requests_->pending;
  if (!pending.empty()) MPI_Waitall(static_cast<int>(pending.size()), pending.data(), MPI_STATUSES_IGNORE);
  pending.clear();
}

}  // namespace epochal::ranks
