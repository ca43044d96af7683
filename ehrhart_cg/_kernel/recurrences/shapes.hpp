// About how many shapes the count of lattice tableaux passes through, one letter after another.
//
// The same tableaux can be counted in several ways, and this number picks the quickest.
#pragma once

#include <cmath>
#include <numbers>
#include <numeric>

#include "recurrences/tally.hpp"

namespace ehrhart::recurrences {

// Some partitions: their number, and the sums of their sizes and of their squared sizes.
struct Moments {
    double count = 0, sizes = 0, squares = 0;

    void add(const Moments& other) {
        count += other.count;
        sizes += other.sizes;
        squares += other.squares;
    }

    Moments with_part(double part) const {
        return {count, sizes + count * part, squares + 2 * sizes * part + count * part * part};
    }

    // How many have one size, if the sizes follow a normal law.
    double count_of_size(double size) const {
        if (count == 0) return 0;
        const double mean = sizes / count;
        // The extra variance makes the density 1 at the mean if all sizes are equal.
        const double variance = std::max(squares / count - mean * mean, 0.0) + 1 / (2 * pi);
        const double deviation = size - mean;
        return count * std::exp(-deviation * deviation / (2 * variance)) /
               std::sqrt(2 * pi * variance);
    }

    static constexpr double pi = std::numbers::pi;
};

// The least and the greatest length of a row after some letters, by Weyl's inequalities for the
// letters that are placed and for those that are not. No letter stands above its own row.
inline std::pair<int32_t, int32_t> row_range(const Point& inner, const Point& outer,
                                             const Point& content, size_t placed, size_t row) {
    const auto cells = [&](size_t letter, size_t end) {
        return letter < end ? content[letter] : 0;
    };
    int32_t least = row < placed ? outer[row] : inner[row];
    for (size_t k = 0; row + k < outer.size() && placed + k <= content.size(); ++k)
        least = std::max(least, outer[row + k] - cells(placed + k, content.size()));
    int32_t greatest = outer[row];
    for (size_t k = 0; k <= std::min(row, placed); ++k)
        greatest = std::min(greatest, inner[row - k] + cells(k, placed));
    return {least, greatest};
}

inline double passed_shapes(const Point& inner, const Point& outer, const Point& content) {
    double total = 0;
    double size = std::accumulate(inner.begin(), inner.end(), 0.0);
    std::vector<Moments> by_last_part, longer;
    for (size_t placed = 1; placed < content.size(); ++placed) {
        size += content[placed - 1];
        // The partitions so far, by how much their last part is shorter than longest.
        by_last_part.assign(1, {.count = 1});
        int32_t longest = outer[0];
        for (size_t row = 0; row < outer.size(); ++row) {
            const auto [least, greatest] = row_range(inner, outer, content, placed, row);
            longer.clear();
            Moments allowed;
            size_t next = 0;
            for (int32_t part = greatest; part >= least; --part) {
                for (; next < by_last_part.size() && longest - int32_t(next) >= part; ++next)
                    allowed.add(by_last_part[next]);
                longer.push_back(allowed.with_part(part));
            }
            std::swap(by_last_part, longer);
            longest = greatest;
        }
        Moments all;
        for (const Moments& some : by_last_part) all.add(some);
        total += all.count_of_size(size);
    }
    return total;
}

}  // namespace ehrhart::recurrences
