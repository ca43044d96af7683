// The linear maps of the signed recursion, with rational entries.
#pragma once

#include <memory>
#include <tuple>

#include "arithmetic/residues.hpp"

namespace ehrhart::residues {

// The digits of an integer in base 2^32. The leading one comes first, and has the sign.
using LongInteger = std::vector<int64_t>;

// Entries come row by row, and in each row by falling powers of the exponent E.
struct RationalMap {
    using Entry = std::tuple<int, int, int, LongInteger>;  // row, power, column, numerator

    int rows;
    std::vector<Entry> entries;
    LongInteger denominator;  // its prime factors are small
};

// Some products V[entry] E^power of a vector with the powers of an exponent, in rising order.
using Moments = std::vector<std::pair<int, int>>;

inline constexpr int ground_points = 2;

// What is done with the clusters of one size k.
struct ClusterMaps {
    Moments merged;     // of the clusters of size k - 1
    RationalMap merge;  // from their signed sum to V
    Moments grounded;
    // From the sum of those to a matrix for each g in turn. It takes the vector of a grounded set
    // of size g to that of size g + k, and is written row by row.
    std::vector<RationalMap> transfers;  // for each ground point

    size_t length() const { return merge.rows; }
};

struct SignedMaps {
    std::vector<ClusterMaps> clusters;                // that of size k is at k - 1
    std::vector<std::vector<size_t>> ground_lengths;  // by ground point and size
    std::vector<RationalMap> pairings;  // bilinear forms, by the size of the second grounded set
};

struct ReducedMaps;

// Most values need only the first ring, so its maps are kept.
struct KeptMaps {
    explicit KeptMaps(SignedMaps maps);

    SignedMaps rational;
    std::shared_ptr<const ReducedMaps> first;
};

}  // namespace ehrhart::residues
