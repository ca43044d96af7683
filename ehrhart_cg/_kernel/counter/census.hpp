// The size of the sum in Brion's formula, before it is taken.
#pragma once

#include "counter/bases.hpp"

namespace ehrhart::counter {

// How many bases, splits, small cones and classes of small cones the sum has.
struct Census {
    double bases = 0, splits = 0, cones = 0, classes = 0;
};

// An estimate from a sample of each level of the tree. It stops at enough cones.
// Unless they are split, each basis counts as one cone.
Census census(const std::vector<Row>& rows, size_t population, double enough, bool split, Job& job);

}  // namespace ehrhart::counter
