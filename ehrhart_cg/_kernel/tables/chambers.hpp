// A function on the positive orthant that is one quasi-polynomial on each closed chamber, and its
// signed sums over pairs. The arithmetic is modulo 2^64 or 2^128, within limits that make it exact.
#pragma once

#include <span>

#include "tables/pairs.hpp"

namespace ehrhart::tables {

inline constexpr int max_variables = 4, max_degree = 8;

// In the sums modulo 2^128, the parts of a polynomial up to these degrees must fit in one word.
inline constexpr int short_degree_of_counts = 2, short_degree_of_dilations = 4;

using Numbers = std::span<const int64_t>;

struct Chambers {
    static constexpr int64_t depth_limit = int64_t(1) << 30;  // no limit is higher

    int variables, degree, period;
    int64_t denominator;  // of all coefficients

    // While the entries of the base are below these, a count fits in one word, a count fits in two,
    // and the coefficients of the dilations fit in two.
    int64_t word_limit, count_limit, dilations_limit;

    // The tree of walls and the polynomials, as formulas/chamber_tables.py describes them.
    std::vector<int64_t> forks, starts, degrees, coefficients;

    // The sum over the pairs of base, x + 1 and y + 1. It must not be negative.
    __int128 count(const MatrixTree& tree, Numbers base, Numbers x, Numbers y, Job& job) const;

    // The same for n base, n x + 1 and n y + 1 at large n. For each residue of n come the
    // coefficients of a polynomial in n, times the denominator.
    std::vector<__int128> dilations(const MatrixTree& tree, Numbers base, Numbers x, Numbers y,
                                    Job& job) const;
};

}  // namespace ehrhart::tables
