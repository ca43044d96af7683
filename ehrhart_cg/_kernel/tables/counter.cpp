#include "tables/counter.hpp"

#include <numeric>

namespace ehrhart::tables {
namespace {

size_t bit_length(uint64_t number) { return std::bit_width(number); }

// Natural numbers, each plus a shift, in so many limbs.
Parameters in_limbs(std::span<const int64_t> numbers, size_t limbs, int shift = 0) {
    Parameters parameters{std::vector<Form>(limbs)};
    for (size_t i = 0; i < numbers.size(); ++i) {
        int64_t rest = numbers[i] + shift;
        for (Form& limb : parameters.limbs) {
            limb[i] = uint16_t(rest);
            rest >>= Parameters::limb_bits;
        }
    }
    return parameters;
}

std::vector<MixedDigit> in_digits(__int128 number) {
    constexpr int digit_bits = 62;
    constexpr int64_t radix = int64_t(1) << digit_bits;
    std::vector<MixedDigit> digits;
    while (number != int64_t(number)) {
        digits.push_back({int64_t(number & (radix - 1)), radix});
        number >>= digit_bits;
    }
    digits.push_back({int64_t(number), radix});
    return digits;
}

}  // namespace

int64_t Counter::times(const std::vector<int32_t>& row, const Entries& entries) const {
    return std::inner_product(row.begin(), row.end(), entries.begin(), int64_t(0));
}

bool Counter::is_integral(const Entries& entries) const {
    const auto is_whole = [&](const auto& row) { return times(row, entries) % denominator_ == 0; };
    return std::all_of(matrices_[0].begin(), matrices_[0].end(), is_whole);
}

std::optional<Counter::Entries> Counter::parameters(const Entries& entries) const {
    const Matrix* shallowest = nullptr;
    int64_t least_depth = INT64_MAX;
    for (const Matrix& matrix : matrices_) {
        int64_t depth = 0;
        for (size_t i = 2 * length_; i < 3 * length_; ++i) {
            const int64_t entry = times(matrix[i], entries);
            if (entry < 0) return std::nullopt;
            depth += entry;
        }
        if (depth >= least_depth) continue;
        least_depth = depth;
        shallowest = &matrix;
    }
    Entries found{};
    for (size_t i = 0; i < 3 * length_; ++i) {
        const int64_t entry = times((*shallowest)[i], entries);
        if (entry < 0 || entry % denominator_ != 0) return std::nullopt;
        found[i] = entry / denominator_;
    }
    return found;
}

// The bound for dilations is that of stretch_bits in formulas/bounds.py, with a cruder count.
size_t Counter::result_bits(int64_t deepest, int period) const {
    const int d = evaluator_.table.system.dimension;
    if (period == 0) return d * bit_length(deepest) + 1;
    const size_t farthest_bits = bit_length(deepest) + bit_length((d + 1) * period);
    size_t denominator_bits = 1;
    for (int k = 1; k <= d; ++k) denominator_bits += bit_length(k * period);
    return d * farthest_bits + d + 1 + denominator_bits;
}

Numbers Counter::part(const Entries& parameters, size_t k) const {
    return std::span(parameters).subspan(k * length_, length_);
}

Counter::Integers Counter::from_chambers(const Entries& parameters, bool dilated, Job& job) const {
    const Numbers x = part(parameters, 0), y = part(parameters, 1), base = part(parameters, 2);
    if (!dilated) return {in_digits(chambers_->count(*tree_, base, x, y, job))};
    Integers integers;
    for (const __int128 numerator : chambers_->dilations(*tree_, base, x, y, job))
        integers.push_back(in_digits(numerator));
    return integers;
}

Pairs Counter::pairs(const Entries& parameters, size_t limbs, bool dilated, Job& job) const {
    const auto plus_one = [&](size_t k) {
        Parameters vector = in_limbs(part(parameters, k), limbs, dilated ? 0 : 1);
        if (dilated) std::fill_n(vector.offset.begin(), length_, 1);
        return vector;
    };
    const Parameters y = plus_one(1);
    return Pairs(*tree_, in_limbs(part(parameters, 2), limbs), plus_one(0), &y, job);
}

Counter::Integers Counter::results(const Entries& entries, int period, Job& job) const {
    const std::optional<Entries> found = parameters(entries);
    if (!found) return {};
    const int64_t largest = *std::max_element(found->begin(), found->end());
    const int64_t deepest = *std::max_element(found->begin() + 2 * length_, found->end());
    if (chambers_ && deepest < (period ? chambers_->dilations_limit : chambers_->count_limit))
        return from_chambers(*found, period, job);
    const std::vector<const Ring*> rings = rings_covering(result_bits(deepest, period));
    const size_t limbs = bit_length(largest + 1) / Parameters::limb_bits + 1;
    const Evaluator::Results residues =
        tree_ ? evaluator_.over(pairs(*found, limbs + 1, period, job), period, rings.size(), job)
              : evaluator_.at(in_limbs(*found, limbs), period, rings.size(), job);
    Integers integers;
    for (const std::vector<Residues>& each : residues) integers.push_back(mixed_radix(rings, each));
    return integers;
}

}  // namespace ehrhart::tables
