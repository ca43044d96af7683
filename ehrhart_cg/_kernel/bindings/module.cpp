// The extension module: one submodule for each file of bindings.
#include "bindings/python.hpp"

NB_MODULE(KERNEL_NAME, module) {
    // Tables stay cached until the interpreter ends, which nanobind would report as leaks.
    nanobind::set_leak_warnings(false);
    for (const auto& [name, bind] : ehrhart::Submodule::all()) {
        nanobind::module_ submodule = module.def_submodule(name);
        bind(submodule);
    }
}
