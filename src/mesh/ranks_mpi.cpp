// The primitives of ranks.hpp on MPI_COMM_WORLD.
#include <mpi.h>
#if __has_include(<mpi-ext.h>)
#include <mpi-ext.h>
#endif

#include <cstdlib>
#include <limits>
#include <stdexcept>
#include <vector>

#include "mesh/ranks.hpp"

namespace epochal::ranks {
namespace {

bool running() {
  int started = 0, ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started != 0 && ended == 0;
}

void reduce(void* values, int size, MPI_Datatype type, MPI_Op operation) {
  if (count() > 1) MPI_Allreduce(MPI_IN_PLACE, values, size, type, operation, MPI_COMM_WORLD);
}

int message_size(Index size) {
  if (size > std::numeric_limits<int>::max())
    throw std::length_error("a face is too large for one message: use more ranks");
  return static_cast<int>(size);
}

}  // namespace

World::World() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
}

World::~World() { MPI_Finalize(); }

int self() {
  int rank = 0;
  if (running()) MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

int count() {
  int size = 1;
  if (running()) MPI_Comm_size(MPI_COMM_WORLD, &size);
  return size;
}

int count_on_node() {
  if (count() == 1) return 1;
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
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
void take_xor(std::uint64_t& value) { reduce(&value, 1, MPI_UINT64_T, MPI_BXOR); }

double sum(double value) {
  reduce(&value, 1, MPI_DOUBLE, MPI_SUM);
  return value;
}

std::string broadcast(std::string text, int from) {
  if (count() == 1) return text;
  int size = static_cast<int>(text.size());
  MPI_Bcast(&size, 1, MPI_INT, from, MPI_COMM_WORLD);
  text.resize(size);
  MPI_Bcast(text.data(), size, MPI_CHAR, from, MPI_COMM_WORLD);
  return text;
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
  MPI_Irecv(values, message_size(size), MPI_DOUBLE, from, tag, MPI_COMM_WORLD, &requests_->pending.emplace_back());
}

void Exchange::send(const double* values, Index size, int to, int tag) {
  MPI_Isend(values, message_size(size), MPI_DOUBLE, to, tag, MPI_COMM_WORLD, &requests_->pending.emplace_back());
}

void Exchange::wait() {
  std::vector<MPI_Request>& pending = requests_->pending;
  if (!pending.empty()) MPI_Waitall(static_cast<int>(pending.size()), pending.data(), MPI_STATUSES_IGNORE);
  pending.clear();
}

}  // namespace epochal::ranks
