// Linear forms written in a basis of forms, and the exchange of one member of that basis.
#pragma once

#include <bit>

#include "counter/integer.hpp"

namespace ehrhart::counter {

using Row = std::vector<Integer>;

// Each row holds the coefficients of one form, times the index |det| of the basis. They are minors,
// so Bareiss's divisions are exact.
struct Forms {
    Forms(int height, int width) : width(width), entries(size_t(height) * width) {}

    std::span<Integer> operator[](size_t i) { return {entries.data() + i * width, width}; }
    std::span<const Integer> operator[](size_t i) const { return {&entries[i * width], width}; }

    // Puts the given form in the basis, at a column where its coefficient is not zero.
    void exchange(Row form, size_t column) {
        const int sign = form[column].sign();
        if (sign < 0)
            for (Integer& entry : form) entry = 0 - entry;
        const Integer& pivot = form[column];
        const bool same_index = (pivot - index).is(0);
        const bool tiny = index.is_small() && Integer::are_tiny(form);
        // An exact division by 2^twos * odd is a shift, and a product with 1 / odd modulo 2^64.
        const int twos = std::countr_zero(uint64_t(index.small()));
        const uint64_t odd = index.small() >> twos;
        uint64_t inverse = odd;
        while (odd * inverse != 1) inverse *= 2 - odd * inverse;
        for (size_t start = 0; start < entries.size(); start += width) {
            const std::span row(&entries[start], width);
            if (same_index && row[column].is(0)) continue;
            const Integer factor = row[column];
            if (tiny && Integer::are_tiny(row)) {
                const int64_t p = pivot.small(), f = factor.small();
                for (size_t j = 0; j < row.size(); ++j)
                    row[j].overwrite(((row[j].small() * p - f * form[j].small()) >> twos) *
                                     inverse);
            } else {
                for (size_t j = 0; j < row.size(); ++j)
                    if (j != column) row[j] = minor_over(row[j], pivot, factor, form[j], index);
            }
            row[column] = factor * sign;
        }
        index = pivot;
    }

    size_t width;
    Row entries;
    Integer index = 1;
};

}  // namespace ehrhart::counter
