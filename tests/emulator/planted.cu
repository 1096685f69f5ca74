// Usage: planted NAME [mended]
// Runs a small kernel with a planted fault, or the same kernel without it.
#include <dlfcn.h>

#include <cassert>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace {

constexpr int threads = 64;

/// Names an allocation as Kokkos would. `count` leaves out the header.
void label(const char* name, const double* allocation, int count) {
  struct SpaceHandle {
    char name[64];
  };
  using Hook = void (*)(SpaceHandle, const char*, const void*, std::uint64_t);
  reinterpret_cast<Hook>(dlsym(RTLD_DEFAULT, "kokkosp_allocate_data"))({}, name, allocation, count * sizeof(double));
}

double* allocate(int count) {
  double* values = nullptr;
  cudaMalloc(&values, count * sizeof(double));
  return values;
}

double* zeros(int count) {
  double* values = allocate(count);
  cudaMemset(values, 0, count * sizeof(double));
  return values;
}

double* table(int count) {
  const std::vector<double> values(count);
  double* table = allocate(count);
  label("planted::table", table, count);
  cudaMemcpy(table, values.data(), count * sizeof(double), cudaMemcpyHostToDevice);
  return table;
}

__global__ void read_after_write(double* out, bool mended) {
  __shared__ double values[threads];
  values[threadIdx.x] = threadIdx.x;
  if (mended) __syncthreads();
  out[threadIdx.x] = values[threadIdx.x % 32];
}

/// The second warp reads the word itself before it writes, which must not hide the first warp's read.
__global__ void write_after_read(double* values, double* out, bool mended) {
  out[threadIdx.x] = values[0];
  if (mended) __syncthreads();
  if (threadIdx.x == 32) values[0] = 1;
}

__global__ void write_by(double* out, int blocks_apart, int warps_apart, int lanes_apart) {
  out[blockIdx.x * blocks_apart + threadIdx.x / 32 * warps_apart + threadIdx.x % 32 * lanes_apart] =
      1 + threadIdx.x + threads * blockIdx.x;
}

/// The last block adds up what the others left.
__global__ void last_block_sums(double* parts, unsigned* done, bool mended) {
  parts[blockIdx.x] = 1;
  if (mended) __threadfence();
  if (atomicAdd(done, 1) == 1) parts[2] = parts[0] + parts[1];
}

__global__ void copy(const double* from, double* to, int step) {
  const int i = threadIdx.x;
  to[i] = from[i * step];
}

__global__ void through_shared(double* out, int written) {
  extern __shared__ double dynamic[];
  if (threadIdx.x < written && (blockIdx.x == 0 || written == threads)) dynamic[threadIdx.x] = 1;
  __syncthreads();
  if (threadIdx.x < written) out[blockIdx.x * threads + threadIdx.x] = dynamic[threadIdx.x];
}

__global__ void through_local(double* out, int index) {
  double values[8];
  for (int i = 0; i < 8; ++i) values[i] = out[threadIdx.x] + i;
  out[threadIdx.x] = values[index];
}

__global__ void split_barriers(double* out, int first_part) {
  if (threadIdx.x < first_part) {
    asm volatile("bar.sync 0;");
    out[threadIdx.x] = 1;
  } else {
    out[threadIdx.x] = 2;
    asm volatile("barrier.sync 0;");
  }
}

__global__ void odd_instruction(int* out, bool mended) {
  if (!mended) asm volatile("dp4a.s32.s32 %0, %0, %0, %0;" : "+r"(*out));
}

__global__ void odd_modifier(int* out, bool mended) {
  if (!mended) asm volatile("add.sat.s32 %0, %0, %0;" : "+r"(*out));
}

__global__ void odd_call(bool mended) {
  if (!mended) printf("%d\n", threadIdx.x);
}

__global__ void asserting(bool mended) { assert(mended); }

/// Its counts can be worked out by hand.
__global__ void counted(const double* in, double* out, int rounds) {
  __shared__ double staged[threads];
  const int i = threadIdx.x;
  staged[i] = in[i] + in[8 * i] + in[1000];
  __syncthreads();
  double sum = staged[threads - 1 - i];
  for (int round = 0; round < rounds; ++round) sum = fma(sum, sum, 0.25);
  out[blockIdx.x * threads + i] = sum;
}

template <class T>
T* as(void* values) {
  return static_cast<T*>(values);
}

const std::map<std::string, std::function<void(bool)>> cases = {
    {"read_after_write", [](bool ok) { read_after_write<<<1, threads>>>(zeros(threads), ok); }},
    {"write_after_read", [](bool ok) { write_after_read<<<1, threads>>>(zeros(1), zeros(threads), ok); }},
    {"blocks_write", [](bool ok) { write_by<<<2, threads>>>(zeros(128), ok ? 64 : 0, 32, 1); }},
    {"warps_write", [](bool ok) { write_by<<<2, threads>>>(zeros(128), 64, ok ? 32 : 0, 1); }},
    {"lanes_write", [](bool ok) { write_by<<<2, threads>>>(zeros(128), 64, 32, ok ? 1 : 0); }},
    {"no_fence", [](bool ok) { last_block_sums<<<2, 1>>>(zeros(3), as<unsigned>(zeros(1)), ok); }},
    {"unwritten_global", [](bool ok) { copy<<<1, threads>>>(ok ? zeros(threads) : allocate(threads), zeros(64), 1); }},
    {"unwritten_shared", [](bool ok) { through_shared<<<2, threads, 8 * threads>>>(zeros(128), ok ? threads : 5); }},
    {"unwritten_scratch",
     [](bool ok) {
       double* left_over = allocate(threads);
       label(ok ? "planted::field" : "planted::scratch", left_over, threads);
       copy<<<1, threads>>>(zeros(threads), left_over, 1);
       copy<<<1, threads>>>(left_over, zeros(threads), 1);
     }},
    {"unwritten_to_host",
     [](bool ok) {
       double value = 0, *middle = zeros(1);
       cudaMemcpy(middle, ok ? zeros(1) : allocate(1), 8, cudaMemcpyDefault);
       cudaMemcpy(&value, middle, 8, cudaMemcpyDefault);
     }},
    {"past_the_end", [](bool ok) { copy<<<1, threads>>>(zeros(threads), zeros(ok ? threads : threads - 1), 1); }},
    {"before_the_start", [](bool ok) { copy<<<1, threads>>>(zeros(threads) + 62 + ok, zeros(threads), -1); }},
    {"into_the_header",
     [](bool ok) {
       double* view = zeros(16 + threads);
       label("planted::view", view, threads);
       copy<<<1, threads>>>(view + 15 + ok, zeros(threads), 1);
     }},
    {"past_a_table", [](bool ok) { copy<<<1, threads>>>(table(2 * threads - 2 + ok), zeros(threads), 2); }},
    {"into_a_table", [](bool ok) { copy<<<1, threads>>>(zeros(threads), ok ? zeros(threads) : table(threads), 1); }},
    {"past_shared", [](bool ok) { through_shared<<<1, threads, 8 * (threads - !ok)>>>(zeros(threads), threads); }},
    {"past_local", [](bool ok) { through_local<<<1, threads>>>(zeros(threads), ok ? 7 : 8); }},
    {"past_a_copy", [](bool ok) { cudaMemcpy(zeros(2), zeros(3), ok ? 16 : 24, cudaMemcpyDefault); }},
    {"freed",
     [](bool ok) {
       double* values = zeros(threads);
       copy<<<1, threads>>>(values, zeros(threads), 1);
       if (!ok) cudaFree(values);
       copy<<<1, threads>>>(values, zeros(threads), 1);
     }},
    {"misaligned", [](bool ok) { copy<<<1, 1>>>(zeros(2), as<double>(as<int>(zeros(2)) + 1 + ok), 1); }},
    {"device_touches_host",
     [](bool ok) {
       double value = 0, *pinned = nullptr;
       cudaMallocHost(&pinned, 8);
       copy<<<1, 1>>>(zeros(1), ok ? pinned : &value, 1);
     }},
    {"host_touches_device",
     [](bool ok) {
       double* pinned = nullptr;
       cudaMallocHost(&pinned, 8);
       *static_cast<volatile double*>(ok ? pinned : zeros(1)) = 1;
     }},
    {"warps_part", [](bool ok) { split_barriers<<<1, threads>>>(zeros(threads), ok ? threads : 32); }},
    {"lanes_part", [](bool ok) { split_barriers<<<1, threads>>>(zeros(threads), ok ? threads : 7); }},
    {"large_block", [](bool ok) { asserting<<<1, ok ? 1024 : 1025>>>(true); }},
    {"much_shared", [](bool ok) { asserting<<<1, 1, (48 << 10) + !ok>>>(true); }},
    {"assertion", [](bool ok) { asserting<<<1, 1>>>(ok); }},
    {"instruction", [](bool ok) { odd_instruction<<<1, 1>>>(as<int>(zeros(1)), ok); }},
    {"modifier", [](bool ok) { odd_modifier<<<1, 1>>>(as<int>(zeros(1)), ok); }},
    {"device_call", [](bool ok) { odd_call<<<1, 1>>>(ok); }},
    {"runtime_call", [](bool ok) { ok ? cudaDeviceSynchronize() : cudaGraphDestroy(nullptr); }},
    {"counted", [](bool) { counted<<<3, threads>>>(zeros(1001), zeros(3 * threads), 10); }},
};

}  // namespace

int main(int count, char** words) { cases.at(words[1])(count > 2); }
