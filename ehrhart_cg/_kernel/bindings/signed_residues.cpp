// The recursion over signed subsets, as residues.pyi describes it.
#include "bindings/recursion_results.hpp"
#include "residues/signed_values.hpp"

namespace ehrhart::residues {
namespace {

using PlainMap = std::tuple<int, std::vector<RationalMap::Entry>, LongInteger>;
using PlainCluster = std::tuple<Moments, PlainMap, Moments, std::vector<PlainMap>>;
using PlainSummand = std::tuple<Character, Character, Subset, Subset, Subset, bool>;

RationalMap rational_map(const PlainMap& plain) { return std::make_from_tuple<RationalMap>(plain); }

std::vector<RationalMap> rational_maps(const std::vector<PlainMap>& plain) {
    std::vector<RationalMap> maps;
    for (const PlainMap& each : plain) maps.push_back(rational_map(each));
    return maps;
}

KeptMaps signed_maps(const std::vector<PlainCluster>& clusters,
                     const std::vector<std::vector<size_t>>& ground_lengths,
                     const std::vector<PlainMap>& pairings) {
    SignedMaps maps{{}, ground_lengths, rational_maps(pairings)};
    for (const auto& [merged, merge, grounded, transfers] : clusters)
        maps.clusters.push_back({merged, rational_map(merge), grounded, rational_maps(transfers)});
    return KeptMaps(std::move(maps));
}

SignedStates signed_states(Digits digits, bool has_a, std::vector<size_t> most_cells,
                           bool wants_walls) {
    if (digits.at(0).size() > 3 * longest_sequence)
        throw std::length_error("the sequences are too long");
    const SignedQuestion question{std::move(digits), has_a, std::move(most_cells), wants_walls};
    return released(1, nb::none(), [&](Job& job) { return find_signed_states(question, job); });
}

nb::list signed_counts(const SignedStates& states) {
    nb::list rows;
    for (const SignedLevel& level : states.levels)
        rows.append(nb::make_tuple(level.cells, level.states, level.sources, level.most_sources,
                                   level.grounded, level.unsigned_cells));
    return rows;
}

nb::list exact_values(
    const SignedStates& states, const KeptMaps& maps,
    const std::vector<std::tuple<Digits, std::vector<PlainSummand>, size_t>>& plain, int doublings,
    int threads, bool side_by_side, nb::handle progress) {
    if (!states.is_complete) throw std::invalid_argument("the search gave up");
    std::vector<SignedPoint> points;
    std::vector<const Ring*> rings;
    for (const auto& [digits, summands, ring_count] : plain) {
        points.push_back({digits, {}, ring_count});
        for (const auto& [first, second, S, I, J, is_negative] : summands)
            points.back().summands.push_back({{first, second}, {S, I, J}, is_negative});
        while (rings.size() < ring_count) rings.push_back(&ring_at(rings.size()));
    }
    const auto residues = released(threads, progress, [&](Job& job) {
        return signed_values(states, maps, points, doublings, side_by_side, job);
    });
    return to_integers(rings, residues);
}

const Submodule signed_types("residues", [](nb::module_& module) {
    nb::class_<KeptMaps>(module, "SignedMaps");
    nb::class_<SignedStates>(module, "SignedStates")
        .def_ro("is_complete", &SignedStates::is_complete)
        .def("counts", signed_counts)
        .def("walls", distinct_walls<SignedStates>)
        .def("values", exact_values);
    module.def("signed_maps", signed_maps);
    module.def("signed_states", signed_states);
});

}  // namespace
}  // namespace ehrhart::residues
