// Simplicial cones, and Barvinok's signed decomposition of their duals.
#pragma once

#include "arithmetic/job.hpp"
#include "counter/forms.hpp"

namespace ehrhart::counter {

// The cone {x : A x + offsets / denominator >= 0}, counted with a sign.
struct Cone {
    // The term of a cone costs time in proportion to its index; past this, splitting is cheaper.
    static constexpr int small_index = 32;

    int dimension() const { return offsets.size(); }
    bool is_small() const { return forms.index < small_index + 1; }
    std::span<const Integer> slopes() const { return forms[dimension()]; }

    // Cones of at most half the index, and typically of its (d - 1) / d-th power, whose signed
    // sum is this cone up to cones that hold a line.
    std::vector<Cone> split(Job& job);

    Forms forms;  // in the rows of A: a basis of the integer forms, and then the generic form
    Row offsets;
    Integer denominator = 1;
    int sign = 1;
};

}  // namespace ehrhart::counter
