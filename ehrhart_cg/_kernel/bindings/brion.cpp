// Barvinok's count and its census, as counter.pyi describes them.
#include "counter/brion.hpp"

#include "bindings/long_integers.hpp"
#include "counter/census.hpp"

namespace ehrhart::counter {
namespace {

using Rows = std::vector<Row>;

auto modular_counts(const Rows& rows, const Row& generic, int64_t first, int64_t period,
                    int64_t samples, size_t first_ring, size_t bits, int threads,
                    nb::handle progress) {
    return released(threads, progress, [&](Job& job) {
        std::vector<const Ring*> rings;
        while (rings.size() * ring_bits < bits)
            rings.push_back(&ring_at(first_ring + rings.size()));
        return std::pair(count(rows, generic, {first, period, samples}, rings, job), rings.size());
    });
}

auto take_census(const Rows& rows, size_t population, double enough, bool split) {
    const Census found = released(
        1, nb::none(), [&](Job& job) { return census(rows, population, enough, split, job); });
    return std::tuple(found.bases, found.splits, found.cones, found.classes);
}

const Submodule brion("counter", [](nb::module_& module) {
    module.def("modular_counts", modular_counts);
    module.def("census", take_census);
});

}  // namespace
}  // namespace ehrhart::counter
