// The linear map that merges one more variable into a cluster of k, with m variables left.
//
// A cluster's integrals U are indexed by the partitions κ with at most m parts and of size at most
// (k - 1)(k - 2) / 2, by rising size. With E its exponent, they follow from the larger cluster's:
//
//     U[κ] = Σ M[κ', κ] binom(E + |κ|, k - 1 + |κ| - |κ'|) U'[κ'].
#pragma once

#include <vector>

#include "arithmetic/job.hpp"
#include "arithmetic/ring.hpp"

namespace ehrhart {

// So many clusters take the step together. Their sums then fill half of the vector registers.
inline constexpr int batch_size = 8;
using Batch = std::array<Lanes, batch_size>;

class ClusterStep {
public:
    ClusterStep(const Ring& ring, int k, int m, Job& job);

    // Entry t of cluster b is at [t][b]. The entries of `larger` are overwritten.
    void apply(const Batch& exponents, Batch* larger, Batch* integrals) const;

private:
    // Some κ' of one size, with the κ that they contribute to: those from `first_row` on.
    struct Band {
        int first_column, width, first_row;
        int factor;  // the sums so far are first multiplied by E + factor, unless it is 0
    };

    Ring ring_;
    int k_, rows_;
    std::vector<int> column_sizes_;
    std::vector<Band> bands_;
    std::vector<Residues> entries_;  // M[κ', κ] / (k - 1 + |κ| - |κ'|)!, by band and then by κ
};

}  // namespace ehrhart
