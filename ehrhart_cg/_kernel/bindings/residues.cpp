// The recursion over subsets, as residues.pyi describes it.
#include "bindings/recursion_results.hpp"
#include "residues/circuit_values.hpp"

namespace ehrhart::residues {
namespace {

Maps make_maps(int n, size_t ring) {
    return released(1, nb::none(), [&](Job& job) { return Maps(n, ring_at(ring), job); });
}

Circuit live_states(Digits digits, bool has_a, int start, std::vector<size_t> lengths,
                    size_t most_bytes, size_t most_cells, bool wants_walls) {
    if (lengths.size() > longest_sequence + 1)
        throw std::length_error("the sequences are too long");
    const Question question{std::move(digits), has_a,      start,      lengths,
                            most_bytes,        most_cells, wants_walls};
    return released(1, nb::none(), [&](Job& job) { return find_live_states(question, job); });
}

nb::list counts(const Circuit& circuit) {
    nb::list rows;
    for (const Level& level : circuit.levels)
        rows.append(nb::make_tuple(level.states, level.terms, level.partial_sums));
    return rows;
}

nb::list values(const Circuit& circuit, const std::vector<Digits>& points,
                const std::vector<size_t>& ring_counts, const std::vector<const Maps*>& kept,
                int threads, bool side_by_side, nb::handle progress) {
    if (circuit.answer.empty()) throw std::invalid_argument("no state is live");
    // Tasks go ring by ring, so that maps that are not kept serve many points.
    std::vector<const Ring*> rings;
    std::vector<Task> tasks;
    const size_t most_rings = *std::max_element(ring_counts.begin(), ring_counts.end());
    for (size_t ring = 0; ring < most_rings; ++ring) {
        rings.push_back(&ring_at(ring));
        for (size_t p = 0; p < points.size(); ++p)
            if (ring < ring_counts[p]) tasks.push_back({&points[p], ring});
    }
    const std::vector<Residues> found = released(threads, progress, [&](Job& job) {
        return circuit_values(circuit, tasks, kept, side_by_side, job);
    });
    std::vector<std::vector<Residues>> residues(points.size());
    for (size_t t = 0; t < tasks.size(); ++t)
        residues[tasks[t].point - points.data()].push_back(found[t]);
    return to_integers(rings, residues);
}

const Submodule type_a("residues", [](nb::module_& module) {
    module.attr("LONGEST_SEQUENCE") = longest_sequence;
    nb::class_<Maps>(module, "Maps").def("products", &Maps::products);
    nb::class_<Circuit>(module, "Circuit")
        .def_ro("is_complete", &Circuit::is_complete)
        .def("counts", counts)
        .def("walls", distinct_walls<Circuit>)
        .def("values", values);
    module.def("make_maps", make_maps);
    module.def("live_states", live_states);
});

}  // namespace
}  // namespace ehrhart::residues
