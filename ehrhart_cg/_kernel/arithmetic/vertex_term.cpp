#include "arithmetic/vertex_term.hpp"

#include <algorithm>

namespace ehrhart {

// Each factor is multiplied by -o_j beta_j t, with o_j the order of g_j. That clears its pole and
// leaves Todd's series Td(x) = x / (e^x - 1) at x = o_j beta_j t.
VertexTerms::VertexTerms(const Ring& ring, int dimension)
    : ring_(ring),
      length_(dimension + 1),
      inverses_(length_ + 1),
      exponential_(length_ + 1),
      todd_(length_),
      todd_logarithm_(length_),
      first_factor_(length_),
      second_factor_(length_),
      sum_(length_) {
    // One inversion serves all: 1 / k is (k - 1)! / k!.
    Lanes factorial = ring.one();
    for (int k = 1; k <= length_; ++k) {
        inverses_[k] = factorial;
        factorial = ring.multiply(factorial, ring.from(k));
    }
    exponential_[length_] = ring.inverse(factorial);
    for (int k = length_; k > 0; --k) {
        inverses_[k] = ring.multiply(inverses_[k], exponential_[k]);
        exponential_[k - 1] = ring.multiply(exponential_[k], ring.from(k));
    }
    todd_[0] = ring.one();
    for (int k = 1; k < length_; ++k) {
        todd_[k] = ring.negate(convolve(exponential_.data() + 1, todd_.data(), 1, k));
        // x d/dx log Td(x) = 1 - x - Td(x).
        todd_logarithm_[k] = k == 1 ? todd_[k] : ring.negate(todd_[k]);
    }
}

// The sum of a[i] b[k - i] for i from first to k.
Lanes VertexTerms::convolve(const Lanes* a, const Lanes* b, int first, int k) const {
    constexpr int run = 12;  // this many products add up before they must be reduced
    Lanes total{};
    for (int start = first; start <= k; start += run) {
        const int last = std::min(k, start + run - 1);
        Lanes products{};
        for (int i = start; i <= last; ++i) products = products + product(a[i], b[k - i]);
        total = ring_.add(total, ring_.settle(products));
    }
    return total;
}

void VertexTerms::multiply(Lanes* series, const Lanes* factor) const {
    for (int k = length_ - 1; k >= 0; --k) series[k] = convolve(series, factor, 0, k);
}

// The factors with g_j = 1 multiply to the exponential of a series of power sums.
void VertexTerms::start_with_trivial_classes(std::span<const Lanes> slopes,
                                             const Classes& classes) {
    std::ranges::fill(sum_, Lanes{});
    for (size_t j = 0; j < slopes.size(); ++j) {
        if (classes.order(j) > 1) continue;
        denominator_ = ring_.multiply(denominator_, ring_.negate(slopes[j]));
        if (length_ > 1) sum_[1] = ring_.add(sum_[1], slopes[j]);
        // Beyond the first, the odd coefficients of log Td vanish.
        const Lanes square = ring_.multiply(slopes[j], slopes[j]);
        Lanes power = square;
        for (int k = 2; k < length_; k += 2) {
            sum_[k] = ring_.add(sum_[k], power);
            power = ring_.multiply(power, square);
        }
    }
    series_[0] = ring_.one();
    for (int k = 1; k < length_; ++k) {
        sum_[k] = ring_.multiply(sum_[k], todd_logarithm_[k]);
        series_[k] = ring_.multiply(convolve(sum_.data(), series_.data(), 1, k), inverses_[k]);
    }
}

// Solves X (1 - g_j e^(t beta)) = -o beta t H along each orbit of g_j: one class by the geometric
// sum, and the rest by the recurrence.
void VertexTerms::divide(Lanes slope, int j, const Classes& classes) {
    const int64_t order = classes.order(j);
    const Lanes scaled = ring_.multiply(slope, ring_.from(order));
    const Lanes pole = ring_.negate(scaled);
    denominator_ = ring_.multiply(denominator_, pole);
    // The first factor is e^(t beta), and the second is Td(o beta t).
    Lanes power = ring_.one();
    Lanes scaled_power = ring_.one();
    for (int k = 0; k < length_; ++k) {
        first_factor_[k] = ring_.multiply(exponential_[k], power);
        second_factor_[k] = ring_.multiply(todd_[k], scaled_power);
        power = ring_.multiply(power, slope);
        scaled_power = ring_.multiply(scaled_power, scaled);
    }
    visited_.assign(classes.size(), false);
    for (int64_t start = 0; start < classes.size(); ++start) {
        if (visited_[start]) continue;
        int64_t at = classes.step(start, j);
        std::copy_n(&series_[at * length_], length_, sum_.begin());
        while (at != start) {
            visited_[at] = true;
            at = classes.step(at, j);
            multiply(sum_.data(), first_factor_.data());
            for (int k = 0; k < length_; ++k)
                sum_[k] = ring_.add(sum_[k], series_[at * length_ + k]);
        }
        multiply(sum_.data(), second_factor_.data());
        std::ranges::copy(sum_, &series_[start * length_]);
        for (at = classes.step(start, j); at != start; at = classes.step(at, j)) {
            Lanes* const series = &series_[at * length_];
            multiply(sum_.data(), first_factor_.data());
            for (int k = 1; k < length_; ++k)
                sum_[k] = ring_.add(sum_[k], ring_.multiply(pole, series[k - 1]));
            std::ranges::copy(sum_, series);
        }
    }
}

std::span<const Lanes> VertexTerms::numerators(std::span<const Lanes> slopes,
                                               const Classes& classes) {
    series_.assign(classes.size() * length_, Lanes{});
    denominator_ = ring_.one();
    start_with_trivial_classes(slopes, classes);
    for (size_t j = 0; j < slopes.size(); ++j)
        if (classes.order(j) > 1) divide(slopes[j], j, classes);
    // The coefficient of l^k is that of t^(d - k), over k!.
    for (auto series = series_.begin(); series != series_.end(); series += length_) {
        std::reverse(series, series + length_);
        for (int k = 2; k < length_; ++k) series[k] = ring_.multiply(series[k], exponential_[k]);
    }
    return series_;
}

}  // namespace ehrhart
