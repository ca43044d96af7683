// What all bindings share: registration, long work, and integers of any size.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "arithmetic/job.hpp"
#include "arithmetic/ring.hpp"
#include "bindings/gil.hpp"

namespace ehrhart {

namespace nb = nanobind;

// A static object of this type adds a submodule to the kernel.
struct Submodule {
    using Binder = void (*)(nb::module_&);

    Submodule(const char* name, Binder bind) { all().emplace_back(name, bind); }

    static std::vector<std::pair<const char*, Binder>>& all() {
        static std::vector<std::pair<const char*, Binder>> submodules;
        return submodules;
    }
};

// Python's clock, which is told (done, total) at each poll. It is never released.
inline nb::handle clock_hook;

// Calls listener(done, total) in Python.
inline void tell(nb::handle listener, unsigned long long done, unsigned long long total) {
    python_result([&] { return PyObject_CallFunction(listener.ptr(), "KK", done, total); });
}

// Runs work(job) without the GIL. Ctrl-C stops it, and progress(done, total) is told how far it is.
template <class Work>
auto released(int threads, nb::handle progress, Work work) {
    const WithoutGil unlocked;
    Job job(threads, [&unlocked, progress](uint64_t done, uint64_t total) {
        unlocked.with_gil([&] {
            check_signals();
            if (clock_hook.is_valid()) tell(clock_hook, done, total);
            if (!progress.is_none()) tell(progress, done, total);
        });
    });
    return work(job);
}

inline nb::object to_python(const std::vector<MixedDigit>& digits) {
    nb::object value = nb::int_(digits.back().digit);
    for (int k = int(digits.size()) - 2; k >= 0; --k)
        value = value * nb::int_(digits[k].radix) + nb::int_(digits[k].digit);
    return value;
}

// The integer of least absolute value that has the residues[k] in the primes of rings[k].
inline nb::object to_python(std::span<const Ring* const> rings,
                            std::span<const Residues> residues) {
    return to_python(mixed_radix(rings, residues));
}

}  // namespace ehrhart
