// Sparse sets of (I, gap, J), with I and J of fixed sizes. The J of one I and gap are a row of
// bits.
#pragma once

#include <span>

#include "residues/sequences.hpp"

namespace ehrhart {

inline constexpr size_t word_bits = 64;

// The members of a word have consecutive names, from `first_name` on.
struct Word {
    uint64_t bits = 0;
    uint32_t first_name = 0;

    bool has(size_t bit) const { return bits >> bit & 1; }
    size_t name(size_t bit) const { return first_name + std::popcount(bits & ((1ull << bit) - 1)); }
};

using Row = std::span<Word>;

template <class Action>
void each_bit(uint64_t bits, Action action) {
    while (bits) {
        action(std::countr_zero(bits));
        bits &= bits - 1;
    }
}

inline bool is_empty(Row row) {
    uint64_t bits = 0;
    for (const Word& word : row) bits |= word.bits;
    return bits == 0;
}

inline void unite(Row target, Row source) {
    for (size_t w = 0; w < target.size(); ++w) target[w].bits |= source[w].bits;
}

// The subsets of each size, and the rank of a subset among those of its size.
struct Ranking {
    explicit Ranking(int n) : of_size(n + 1) {
        for (Subset set = 0; set < 1u << n; ++set) {
            std::vector<Subset>& peers = of_size[std::popcount(set)];
            ranks.push_back(peers.size());
            peers.push_back(set);
        }
    }

    size_t words(int size) const { return (of_size[size].size() + word_bits - 1) / word_bits; }

    std::vector<std::vector<Subset>> of_size;
    std::vector<uint16_t> ranks;
};

class Layer {
public:
    Layer() = default;
    Layer(const Ranking& ranking, int size_of_I, int size_of_J, int gaps)
        : ranks_(ranking.ranks.data()),
          gaps_(gaps),
          width_(ranking.words(size_of_J)),
          numbers_(ranking.of_size[size_of_I].size(), unseen) {}

    const std::vector<Subset>& members() const { return members_; }
    size_t bytes() const {
        return words_.size() * sizeof(Word) + numbers_.size() * sizeof(int16_t);
    }

    // No words if I is not a member. Adding a member moves the rows.
    Row row(Subset I, int gap) {
        if (numbers_.empty() || numbers_[ranks_[I]] < 0) return {};
        return {&words_[(numbers_[ranks_[I]] * gaps_ + gap) * width_], width_};
    }

    // The same, where an I that is new becomes a member if admits() says so.
    template <class Test>
    Row row(Subset I, int gap, Test admits) {
        int16_t& number = numbers_[ranks_[I]];
        if (number == unseen) {
            number = refused;
            if (admits()) {
                number = members_.size();
                members_.push_back(I);
                words_.resize(words_.size() + gaps_ * width_);
            }
        }
        return row(I, gap);
    }

private:
    static constexpr int16_t unseen = -1, refused = -2;

    const uint16_t* ranks_ = nullptr;
    size_t gaps_ = 0, width_ = 0;
    std::vector<int16_t> numbers_;  // of each I among the members
    std::vector<Subset> members_;
    std::vector<Word> words_;
};

}  // namespace ehrhart
