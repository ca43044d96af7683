// What all bindings share: registration, the GIL, and integers of any size.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "arithmetic/job.hpp"
#include "arithmetic/ring.hpp"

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

// Runs work(job) without the GIL. Ctrl-C stops it, and progress(done, total) is told how far it is.
template <class Work>
auto released(int threads, nb::handle progress, Work work) {
    Job job(threads, [progress](uint64_t done, uint64_t total) {
        nb::gil_scoped_acquire acquire;
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        if (clock_hook.is_valid()) clock_hook(done, total);
        if (!progress.is_none()) progress(done, total);
    });
    nb::gil_scoped_release release;
    return work(job);
}

inline nb::object to_python(const std::vector<MixedDigit>& digits) {
    nb::object value = nb::int_(digits.back().digit);
    for (size_t k = digits.size() - 1; k-- > 0;)
        value = value * nb::int_(digits[k].radix) + nb::int_(digits[k].digit);
    return value;
}

// The integer of least absolute value that has the residues[k] in the primes of rings[k].
inline nb::object to_python(std::span<const Ring* const> rings,
                            std::span<const Residues> residues) {
    return to_python(mixed_radix(rings, residues));
}

}  // namespace ehrhart
