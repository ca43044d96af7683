// The vectors of the clusters of one size: how they come from the smaller ones, and are grounded.
#pragma once

#include "residues/grounded_sets.hpp"
#include "residues/signed_sums.hpp"

namespace ehrhart {

// What the threads share while they work on the clusters of size k, at one point and in one ring.
struct Stage {
    const SignedStates& states;
    const SignedMaps& maps;
    const ReducedMaps& reduced;
    std::vector<Lanes> a, b, c;  // the sums over each set of places
    int k = 0;
    Residues *smaller = nullptr, *vectors = nullptr;  // of the states of levels k - 1 and k
};

// The work of one thread, with the room for it.
class ClusterDesk {
public:
    // Finds the vectors of the states that come by one link.
    void merge(const Stage& stage, const SignedSheet& sheet, const Link& link);

    // Finds the transfer matrices of one row of a block, for each summand and ground point in turn.
    void ground(const Stage& stage, Subset S, size_t row, const std::vector<Summand>& summands,
                std::vector<BlockVectors>& transfers, Job& job);

private:
    void take_flow(const Ring& ring, const SignedSheet& sheet, size_t cell, Lasts earlier,
                   const Residues* vectors, size_t length);
    void take_powers(const Ring& ring, Lanes exponent, int highest);
    void list_moments(const Stage& stage, const SignedSheet& source, Lasts earlier, size_t length);
    void finish_batch(const Stage& stage);
    void add_moments(const Stage& stage, const SignedSheet& sheet, size_t row, const Block& block);
    void take_character(const Ring& ring, size_t column, Character character, size_t count, int b);

    std::vector<Lanes> flow_, powers_;
    std::vector<Position> columns_;
    std::vector<Batch> arguments_, results_;

    // For merging.
    std::vector<uint32_t> slots_;  // where each cell of the source has its moments; slot 0 is zero
    std::vector<uint8_t> is_asked_;
    GrowingVectors moments_, over_i_, over_j_;
    Batch exponents_{};
    std::vector<size_t> waiting_;  // the states of the next batch

    // For grounding: a sum of moments for each column of the block and each class of signs.
    std::vector<Lanes> sums_;
    std::vector<uint8_t> classes_used_;  // for each column, as bits
};

}  // namespace ehrhart
