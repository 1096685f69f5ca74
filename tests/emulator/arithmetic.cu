// Evaluates C++ through the stand-in and on the host, and prints where they differ.
#include <algorithm>
#include <cfenv>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <numeric>
#include <vector>

namespace {

int checks = 0, failures = 0;

template <class T>
T* managed(const std::vector<T>& values) {
  T* copy = nullptr;
  cudaMallocManaged(&copy, values.size() * sizeof(T));
  std::copy(values.begin(), values.end(), copy);
  return copy;
}

/// A thread for each pair of values, so that the lanes of a warp take different branches.
template <class T, class Formula>
__global__ void on_pairs(const T* values, int count, T* results, Formula formula) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < count * count) results[i] = formula(values[i / count], values[i % count]);
}

template <class T>
void expect(const char* name, int item, T found, T wanted, double ulps = 0) {
  ++checks;
  const double room = ulps * (sizeof(T) == 4 ? FLT_EPSILON : DBL_EPSILON) * std::fabs(wanted) + ulps * DBL_TRUE_MIN;
  if (found == wanted || (found != found && wanted != wanted)) return;
  if (ulps > 0 && std::isfinite(room) && std::fabs(found - wanted) <= room) return;
  ++failures;
  std::printf("%s, item %d: %.20Lg, not %.20Lg\n", name, item, 1.0L * found, 1.0L * wanted);
}

template <class T, class OnDevice, class OnHost>
void compare(const char* name, const std::vector<T>& values, double ulps, OnDevice on_device, OnHost on_host) {
  const int count = values.size();
  T* results = managed(std::vector<T>(count * count));
  on_pairs<<<count * count / 96 + 1, 96>>>(managed(values), count, results, on_device);
  cudaDeviceSynchronize();
  for (int i = 0; i < count * count; ++i)
    expect<T>(name, i, results[i], on_host(values[i / count], values[i % count]), ulps);
}

#define DIFFERENT(ulps, on_device, on_host)                                         \
  compare(                                                                          \
      #on_device, values, ulps, [] __device__(T a, T b) -> T { return on_device; }, \
      [](T a, T b) -> T { return on_host; })
#define SAME(ulps, formula) DIFFERENT(ulps, formula, formula)

template <class Formula>
double rounded(int direction, double a, double b, Formula formula) {
  volatile double x = a, y = b;
  std::fesetround(direction);
  volatile double result = formula(x, y);
  std::fesetround(FE_TONEAREST);
  return result;
}

struct Record {
  double values[3];
  short index;
};

__host__ __device__ __noinline__ Record changed(Record record, double by) {
  record.values[record.index] += by;
  return record;
}

template <class T>
__host__ __device__ T collatz_steps(T a) {
  int steps = 0;
  for (std::uint64_t n = a % 1000 + 1001; n != 1; ++steps) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
  return steps;
}

}  // namespace

/// The allowances are CUDA's own bounds on its functions, and the host's.
void check_doubles() {
  using T = double;
  const std::vector<T> values = {0,    -0.0, 1,     -1,     0.5,    2.5,  -3.5, 0.1,   -0.73,    3,         7.25, 25.9,
                                 1e-9, 700,  -41.3, 1e-300, 4e-320, 1e10, 3e22, 1e300, INFINITY, -INFINITY, NAN};
  SAME(0, a + b), SAME(0, a - b), SAME(0, a * b), SAME(0, a / b), SAME(0, 1 / a), SAME(0, fma(a, b, a));
  SAME(0, sqrt(a)), SAME(0, fmin(a, b)), SAME(0, fmax(a, b)), SAME(0, copysign(a, b)), SAME(0, fmod(a, b));
  SAME(0, floor(a)), SAME(0, ceil(a)), SAME(0, rint(a)), SAME(0, round(a)), SAME(0, trunc(a)), SAME(0, fabs(-a));
  SAME(0, (a < b) + 2 * (a <= b) + 4 * (a == b) + 8 * (a != b) + 16 * !(a > b) + 32 * !(a >= b));
  SAME(0, std::isfinite(a) + 2 * std::isnan(b)), SAME(0, static_cast<float>(a)), SAME(0, ldexp(a, b > 1 ? 40 : -7));
  SAME(0, fabs(a) < 1e9 ? static_cast<int>(a) : fabs(a) < 1e18 ? static_cast<long long>(a) : 0);
  SAME(0, changed({{a, b, 1}, a < b}, 2).values[1]);
  SAME(2, exp(a)), SAME(2, expm1(a)), SAME(2, log(a)), SAME(2, log1p(a)), SAME(2, log2(a)), SAME(3, pow(a, b));
  SAME(3, erf(a)), SAME(6, erfc(a)), SAME(2, cbrt(a)), SAME(3, hypot(a, b)), SAME(3, tanh(a)), SAME(3, atan2(a, b));
  SAME(3, sin(a)), SAME(3, cos(a)), SAME(3, acos(a)), SAME(12, tgamma(a)), DIFFERENT(2, rsqrt(a), 1 / sqrt(a));
  DIFFERENT(0, __dadd_rz(a, b), rounded(FE_TOWARDZERO, a, b, std::plus()));
  DIFFERENT(0, __dmul_ru(a, b), rounded(FE_UPWARD, a, b, std::multiplies()));
  DIFFERENT(0, __ddiv_rd(a, b), rounded(FE_DOWNWARD, a, b, std::divides()));
}

template <class T>
void check_integers() {
  using U = std::make_unsigned_t<T>;
  constexpr int bits = 8 * sizeof(T);
  std::vector<T> values;
  for (const long long value : {0LL, 1LL, -1LL, 2LL, 7LL, -13LL, 31LL, 255LL, 0x1234567LL, -0x7edcba9876543211LL})
    values.push_back(static_cast<T>(value));
  values.push_back(std::numeric_limits<T>::max());
  SAME(0, U(a) + U(b)), SAME(0, U(a) - U(b)), SAME(0, 1U * U(a) * U(b) + 5), SAME(0, b == 0 ? 0 : a / b);
  SAME(0, b == 0 ? 0 : a % b), SAME(0, a / 7), SAME(0, a % 32), SAME(0, a < b ? a : b), SAME(0, a >= b);
  SAME(0, (a & b) ^ ~(a | 9)), SAME(0, U(a) << (b & (bits - 1))), SAME(0, a >> (b & (bits - 1)));
  SAME(0, a >> 3 & 0x1f), SAME(0, U(a) << 5 | U(a) >> (bits - 5)), SAME(0, static_cast<signed char>(a) * 3);
  SAME(0, static_cast<__int128>(a) * static_cast<std::int64_t>(b) >> bits), SAME(0, collatz_steps(a));
  SAME(0, static_cast<T>(static_cast<double>(a) / 4));
  DIFFERENT(0, __popcll(U(a)), __builtin_popcountll(U(a)));
  DIFFERENT(0, __clzll(U(a)), a == 0 ? 64 : __builtin_clzll(U(a)));
  DIFFERENT(0, __ffsll(U(a)), __builtin_ffsll(U(a)));
}

constexpr int threads = 80, results_each = 12;

/// The last warp is half full, and the shuffles follow a loop whose length differs between lanes.
__global__ void cooperate(long long* results, int* totals, double* sum) {
  const int t = threadIdx.x;
  const unsigned all = t < 64 ? ~0U : 0xffff;
  const long long steps = collatz_steps(t);
  const long long found[results_each] = {
      __shfl_xor_sync(all, steps, 5),  __shfl_down_sync(all, t, 3, 16), __shfl_up_sync(all, t, 2, 8),
      __shfl_sync(all, t, 3, 4),       __ballot_sync(all, t % 2),       __any_sync(all, t == 40),
      __all_sync(all, t != 40),        __reduce_max_sync(all, -t),      __match_any_sync(all, t / 4),
      __syncthreads_count(t % 3 == 0), __syncthreads_or(t == 70),       __syncthreads_and(t != 70)};
  for (int i = 0; i < results_each; ++i) results[t * results_each + i] = found[i];
  atomicAdd(totals, t), atomicMax(totals + 1, t), atomicMin(totals + 2, -t), atomicOr(totals + 3, 1 << t % 7);
  atomicInc(reinterpret_cast<unsigned*>(totals) + 4, 6), atomicAdd(sum, 0.5);
  if (atomicCAS(totals + 5, 0, 9) == 0) atomicAdd(totals + 6, 1);
}

void check_cooperation() {
  long long* results = managed(std::vector<long long>(threads * results_each));
  int* totals = managed(std::vector<int>(7));
  double* sum = managed(std::vector<double>(1));
  cooperate<<<1, threads>>>(results, totals, sum);
  cudaDeviceSynchronize();
  for (int t = 0; t < threads; ++t) {
    const long long wanted[results_each] = {collatz_steps(t ^ 5),
                                            t % 16 < 13 ? t + 3 : t,
                                            t % 8 >= 2 ? t - 2 : t,
                                            t / 4 * 4 + 3,
                                            t < 64 ? 0xaaaaaaaa : 0xaaaa,
                                            t / 32 == 1,
                                            t / 32 != 1,
                                            -(t / 32 * 32),
                                            0xfLL << t % 32 / 4 * 4,
                                            27,
                                            1,
                                            0};
    for (int i = 0; i < results_each; ++i) expect("collectives", i, results[t * results_each + i], wanted[i]);
  }
  const int wanted[] = {threads * (threads - 1) / 2, threads - 1, 1 - threads, 127, threads % 7, 9, 1};
  for (int i = 0; i < 7; ++i) expect("atomics", i, totals[i], wanted[i]);
  expect("atomic sum", 0, *sum, threads / 2.0);
}

int main() {
  check_doubles();
  check_integers<std::int16_t>();
  check_integers<std::int32_t>(), check_integers<std::uint32_t>();
  check_integers<std::int64_t>(), check_integers<std::uint64_t>();
  check_cooperation();
  std::printf("%d of %d differ\n", failures, checks);
  return failures == 0 ? 0 : 1;
}
