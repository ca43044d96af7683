// Tells which build of the kernel this processor can run.
#include <nanobind/nanobind.h>

NB_MODULE(_processor, module) {
#if defined(__x86_64__)
    module.attr("has_avx2") = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
#else
    module.attr("has_avx2") = false;
#endif
}
