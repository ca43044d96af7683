// Linear forms written in a basis of forms, and the exchange of one member of that basis.
#pragma once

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
        for (auto row = entries.begin(); row != entries.end(); row += width) {
            if (same_index && row[column].is(0)) continue;
            for (size_t j = 0; j < width; ++j)
                if (j != column && !(form[j].is(0) && (same_index || row[j].is(0))))
                    row[j] = minor_over(row[j], pivot, row[column], form[j], index);
            if (sign < 0) row[column] = 0 - row[column];
        }
        index = pivot;
    }

    size_t width;
    Row entries;
    Integer index = 1;
};

}  // namespace ehrhart::counter
