// The short way from three vectors of machine words to a count, or to the counts of its dilations.
//
// A matrix over a denominator turns the vectors into parameters (x, y, base), of equal lengths. The
// count is 0 unless these are natural numbers, and at most (max base + 1)^d. Without a tree it is
// the table's count there. With one, it is the signed sum over the pairs of base, x + 1 and y + 1.
// That sum is taken from the chambers, which come with a tree, while the base is in their limits.
#pragma once

#include <optional>

#include "tables/chambers.hpp"
#include "tables/evaluator.hpp"

namespace ehrhart::tables {

class Counter {
public:
    using Matrix = std::vector<std::vector<int32_t>>;
    using Entries = std::array<int64_t, max_parameters>;
    using Integers = std::vector<std::vector<MixedDigit>>;

    // Entries below 2^48 keep a matrix times them within a machine word.
    static constexpr int64_t entry_bound = int64_t(1) << 48;

    // All the matrices give the same count. That of the least base is used.
    Counter(const Evaluator& evaluator, std::vector<Matrix> matrices, int64_t denominator,
            const MatrixTree* tree, const Chambers* chambers)
        : evaluator_(evaluator),
          matrices_(std::move(matrices)),
          denominator_(denominator),
          tree_(tree),
          chambers_(chambers),
          length_(matrices_.at(0).size() / 3) {}

    size_t length() const { return length_; }
    bool is_integral(const Entries& entries) const;

    // The results of the Evaluator for this period, or none if they are plainly 0.
    Integers results(const Entries& entries, int period, Job& job) const;

private:
    int64_t times(const std::vector<int32_t>& row, const Entries& entries) const;
    std::optional<Entries> parameters(const Entries& entries) const;
    size_t result_bits(int64_t deepest, int period) const;
    Numbers part(const Entries& parameters, size_t k) const;
    Integers from_chambers(const Entries& parameters, bool dilated, Job& job) const;
    Pairs pairs(const Entries& parameters, size_t limbs, bool dilated, Job& job) const;

    const Evaluator& evaluator_;
    const std::vector<Matrix> matrices_;
    const int64_t denominator_;
    const MatrixTree* const tree_;
    const Chambers* const chambers_;
    const size_t length_;  // of each vector
};

}  // namespace ehrhart::tables
