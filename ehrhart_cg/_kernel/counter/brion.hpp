// Brion's formula: the lattice points of a polytope, as a sum over the cones of its bases.
#pragma once

#include "arithmetic/residues.hpp"
#include "counter/bases.hpp"

namespace ehrhart::counter {

// The dilations by first + k, for k below period * samples. Past the first period, the values are
// those of the Ehrhart constituents of the first: true counts if that is a period.
struct Dilations {
    int64_t first, period, samples;
};

// A prime, and the count of each dilation modulo that prime.
using ModularCounts = std::pair<uint32_t, std::vector<uint32_t>>;

// Leaves out each prime that divides a slope of the generic form or a vertex's denominator.
std::vector<ModularCounts> count(const std::vector<Row>& rows, const Row& generic,
                                 Dilations dilations, std::span<const Ring* const> rings, Job& job);

}  // namespace ehrhart::counter
