// The extension module: one submodule for each file of bindings, and the alarms that all share.
#include "arithmetic/residues.hpp"
#include "bindings/python.hpp"

namespace ehrhart {
namespace {

void set_alarm(double seconds) {
    constexpr double never = 1e9;  // some thirty years; far more would overflow the clock's ticks
    const std::chrono::duration<double> wait(std::clamp(seconds, 0.0, never));
    Job::alarm = Job::Clock::now() + std::chrono::duration_cast<Job::Clock::duration>(wait);
}

const Submodule alarms("alarms", [](nb::module_& module) {
    module.def("set_hook", [](nb::object hook) { clock_hook = hook.release(); });
    module.def("set_alarm", set_alarm);
});

void fill(nb::module_& module) {
    // Tables stay cached until the interpreter ends, which nanobind would report as leaks.
    nb::set_leak_warnings(false);
    module.attr("ring_bits") = ring_bits;
    module.attr("instructions") = instruction_set;
    for (const auto& [name, bind] : Submodule::all()) {
        nb::module_ submodule = module.def_submodule(name);
        bind(submodule);
    }
}

}  // namespace
}  // namespace ehrhart

// Each build has both entry points, and Python calls the one that has the name of its file.
NB_MODULE(_avx2, module) { ehrhart::fill(module); }
NB_MODULE(_portable, module) { ehrhart::fill(module); }
