#include "arithmetic/classes.hpp"

#include <algorithm>
#include <numeric>

namespace ehrhart {

// Diagonalises A modulo its index by Euclid's algorithm. The row operations give the forms.
// The rows of the adjugate are forms already, and the same operations make them independent.
Classes::Classes(std::span<const int64_t> matrix, int d, int64_t index, Given given)
    : size_(index) {
    if (index == 1) return;
    const int width = 2 * d;  // A, then the row operations so far
    const auto reduced = [index](int64_t x) {
        if (x >= index || x < -index) return modulo(x, index);
        return x < 0 ? x + index : x;  // the usual case, which needs no division
    };
    orders_.assign(d, 1);
    std::vector<int64_t> entries(d * width);
    for (int i = 0; i < d; ++i) {
        for (int j = 0; j < d; ++j) entries[i * width + j] = reduced(matrix[i * d + j]);
        if (given == Given::matrix) entries[i * width + d + i] = 1;
        else std::copy_n(&entries[i * width], d, &entries[i * width + d]);
    }
    // Clears the first entry of one row or column against that of the pivot's.
    const auto clear = [&](int64_t* pivot, int64_t* other, int count, int stride) {
        while (*other != 0) {
            const int64_t quotient = *pivot == 0 ? 0 : uint32_t(*other) / uint32_t(*pivot);
            for (int k = 0; k < count * stride; k += stride)
                if (pivot[k]) other[k] = reduced(other[k] - quotient * pivot[k]);
            if (*other == 0) break;
            for (int k = 0; k < count * stride; k += stride) std::swap(pivot[k], other[k]);
        }
    };
    for (int k = 0; k < d; ++k) {
        int64_t* const pivot = &entries[k * width + k];
        int64_t before;
        do {
            for (int i = 1; k + i < d; ++i) clear(pivot, pivot + i * width, width - k, 1);
            before = *pivot;
            for (int j = 1; k + j < d; ++j) clear(pivot, pivot + j, d - k, width);
        } while (*pivot != before);
        const int32_t common = std::gcd(*pivot, index);
        const int32_t unit = given == Given::matrix ? 1 : common;
        const int32_t order = given == Given::matrix ? common : int32_t(index) / common;
        if (order == 1) continue;
        cycles_.push_back({order, std::vector<int64_t>(d)});
        for (int j = 0; j < d; ++j) {
            const int32_t entry = int32_t(entries[k * width + d + j]) / unit % order;
            cycles_.back().form[j] = entry;
            if (entry) orders_[j] = std::lcm(orders_[j], order / std::gcd(order, entry));
        }
    }
}

int64_t Classes::of(std::span<const int64_t> y) const {
    int64_t number = 0;
    for (const auto& [order, form] : cycles_) {
        int64_t digit = 0;
        for (size_t j = 0; j < form.size(); ++j) digit += form[j] * (y[j] % order);
        number = number * order + modulo(digit, order);
    }
    return number;
}

int64_t Classes::step(int64_t number, int j) const {
    if (cycles_.size() == 1) {
        const int64_t sum = number + cycles_[0].form[j];
        return sum < size_ ? sum : sum - size_;
    }
    uint32_t result = 0;
    uint32_t weight = 1;
    uint32_t rest = number;
    for (auto cycle = cycles_.rbegin(); cycle != cycles_.rend(); ++cycle) {
        const uint32_t order = cycle->order;
        const uint32_t digit = rest % order;
        const uint32_t next_digit = (digit + uint32_t(cycle->form[j])) % order;
        result += weight * next_digit;
        rest /= order;
        weight *= order;
    }
    return result;
}

}  // namespace ehrhart
