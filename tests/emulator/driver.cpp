// A stand-in for libcuda too: Kokkos 4 and later ask the driver which device a stream belongs to.
#include <cuda.h>

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
CUresult cuStreamGetCtx(CUstream /*stream*/, CUcontext* context) { return *context = nullptr, CUDA_SUCCESS; }
CUresult cuCtxPushCurrent(CUcontext /*context*/) { return CUDA_SUCCESS; }
CUresult cuCtxGetDevice(CUdevice* device) { return *device = 0, CUDA_SUCCESS; }
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
