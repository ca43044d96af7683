// The flows of cells to a place, and their moments.
//
// A cell's flow is the sum of the vectors of its states that face the place, with a minus if it
// takes the poles outside. A moment is an entry of the flow times a power of the cell's exponent.
#pragma once

#include "residues/reduced_maps.hpp"
#include "residues/signed_values.hpp"

namespace ehrhart::residues {

// What the threads share while they work on the clusters of size k, at one point and in one ring.
struct Stage {
    const SignedStates& states;
    const SignedMaps& maps;
    const ReducedMaps& reduced;
    std::vector<Lanes> a, b, c;  // the sums over each set of places
    int k = 0;
    Residues *smaller = nullptr, *vectors = nullptr;  // of the states of levels k - 1 and k

    const ClusterMaps& of_size(int size) const { return maps.clusters[size - 1]; }
};

// Lists the positions below `count` that pass a test. A branch here would be hard to predict.
template <class Test>
std::span<const Position> select(size_t count, std::vector<Position>& room, Test passes) {
    if (room.size() < count) room.resize(count);
    Position* const found = room.data();
    size_t size = 0;
    for (size_t at = 0; at < count; ++at) {
        found[size] = at;
        size += passes(at) != 0;
    }
    return {found, size};
}

// The flows of up to a batch of cells. Their products do not wait for each other.
class Flows {
public:
    // The cells to come have their states' vectors here, with so many entries each.
    void begin(const Residues* vectors, size_t length) {
        vectors_ = vectors;
        flows_.resize(length);
    }

    int size() const { return size_; }

    // Takes the flow of a cell to the place that has the `earlier` members of S before it.
    void add(const Ring& ring, const SignedSheet& sheet, size_t cell, Lasts earlier,
             Lanes exponent) {
        const size_t length = flows_.size(), b = size_;
        size_ += 1;
        const Lasts states = sheet.states[cell], inside = sheet.inside[cell];
        const int count = std::popcount(sheet.facing(cell, earlier));
        const int passed = std::popcount(Lasts(states & earlier & ~inside));
        const Residues* first = vectors_ + size_t(sheet.firsts[cell] + passed) * length;
        for (size_t e = 0; e < length; ++e) {
            Lanes sum = widen(first[e]);
            for (int t = 1; t < count; ++t) sum = ring.add(sum, widen(first[t * length + e]));
            const Lanes choices[] = {ring.negate(sum), sum};  // no branch, as for `select`
            flows_[e][b] = choices[inside & 1];
        }
        exponents_[b] = exponent;
    }

    // Calls take(number, batch) for each moment, with values below 2 p, and empties the batch.
    template <class Action>
    void take_moments(const Ring& ring, const Moments& moments, Action take) {
        Batch squares, values{};
        for (int b = 0; b < batch_size; ++b)
            squares[b] = ring.multiply(exponents_[b], exponents_[b]);
        int entry_in_hand = -1, power_in_hand = 0;
        for (size_t number = 0; number < moments.size(); ++number) {
            const auto [entry, power] = moments[number];
            if (entry != entry_in_hand) {
                for (int b = 0; b < batch_size; ++b) values[b] = flows_[entry][b];
                entry_in_hand = entry;
                power_in_hand = 0;
            }
            while (power_in_hand < power) {
                const bool by_two = power_in_hand + 2 <= power;
                const Batch& factors = by_two ? squares : exponents_;
                for (int b = 0; b < batch_size; ++b)
                    values[b] = ring.reduce(product(values[b], factors[b]));
                power_in_hand += 1 + by_two;
            }
            take(number, values);
        }
        size_ = 0;
    }

private:
    const Residues* vectors_ = nullptr;
    std::vector<Batch> flows_;  // entry e of cell b is at [e][b]
    Batch exponents_{};
    int size_ = 0;
};

}  // namespace ehrhart::residues
