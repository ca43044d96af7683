// Weighted sums of the powers of many linear forms.
//
// For each monomial y^a of degree k up to d, the sum over the forms f of weight_f[k] * f^a, where
// f^a is the monomial's value at the coefficients of f. Times k! / a!, that is the coefficient of
// y^a in the sum of the polynomials weight_f[0] + weight_f[1] * f(y) + ... + weight_f[d] * f(y)^d.
#pragma once

#include <optional>

#include "arithmetic/job.hpp"
#include "arithmetic/residues.hpp"

namespace ehrhart {

// Each form has a record: its coefficients, then its degree + 1 weights. In the bytes every number
// has the same width, and a record starts with the denominator of its weights. The result is
// nothing if a prime of the ring divides one.
std::optional<std::vector<Residues>> read_records(const Ring& ring, std::span<const uint8_t> bytes,
                                                  size_t width, int variables, int degree);

// The sums come by rising degree, and within a degree in lexicographic order, y_1^k first.
std::vector<Residues> power_sums(const Ring& ring, std::span<const Residues> records, int variables,
                                 int degree, Job& job);

}  // namespace ehrhart
