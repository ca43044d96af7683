// Python's integers from their residues.
#pragma once

#include "arithmetic/residues.hpp"
#include "bindings/python.hpp"

namespace ehrhart {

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
