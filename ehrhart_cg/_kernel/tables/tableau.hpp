// The simplex tableau of a basis of the parametric polytope {x : A x + B p >= 0}.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace ehrhart {

inline constexpr int max_columns = 32, max_parameters = 12;

using Basis = uint64_t;  // a set of rows, as bits
using Row = std::array<int32_t, max_columns>;
using Form = std::array<int32_t, max_parameters>;  // a linear form in the parameters

// Each row holds `dimension` entries of A, then `parameters` entries of B, then zeros.
struct System {
    int dimension, parameters;
    std::vector<Row> rows;

    Form parameter_part(const Row& row) const {
        Form form{};
        std::copy_n(row.begin() + dimension, parameters, form.begin());
        return form;
    }
};

// Column j < dimension stands for the slack of row basic[j], and the others for the parameters.
// In those terms rows[i] is `index` times the slack of row i; after them come the coordinates x.
struct Tableau {
    std::vector<Row> rows;
    std::array<int, max_columns> basic;
    int32_t index = 1;  // the absolute determinant of the basis

    Tableau(const System& system, Basis basis) : rows(system.rows) {
        for (int j = 0; j < system.dimension; ++j) rows.emplace_back()[j] = 1;
        basic.fill(-1);
        for (; basis; basis &= basis - 1) {
            const int row = std::countr_zero(basis);
            int column = 0;
            while (column < system.dimension && (basic[column] >= 0 || !rows[row][column])) ++column;
            if (column == system.dimension) throw std::logic_error("the rows are not a basis");
            pivot(row, column);
        }
    }

    // Row i after a pivot, times the present index.
    Row pivoted(int i, const Row& entering, int column) const {
        const int32_t sign = entering[column] < 0 ? -1 : 1;
        const int32_t scale = sign * entering[column], factor = sign * rows[i][column];
        Row result;
        for (int k = 0; k < max_columns; ++k) result[k] = scale * rows[i][k] - factor * entering[k];
        result[column] = factor * index;
        return result;
    }

private:
    // Bareiss's step. Entries are minors; keeping them below 2^15 keeps every product in 32 bits.
    void pivot(int row, int column) {
        const Row entering = rows[row];
        const int twos = std::countr_zero(uint32_t(index));
        const uint32_t odd = index >> twos;
        uint32_t inverse = odd, magnitude = 0;
        for (int step = 0; step < 4; ++step) inverse *= 2 - odd * inverse;
        for (size_t i = 0; i < rows.size(); ++i) {
            if (rows[i][column] == 0 && std::abs(entering[column]) == index) continue;
            const Row scaled = pivoted(i, entering, column);
            for (int k = 0; k < max_columns; ++k) {
                rows[i][k] = int32_t(uint32_t(scaled[k] >> twos) * inverse);  // exact division
                magnitude |= std::abs(rows[i][k]);
            }
        }
        if (magnitude >> 15) throw std::overflow_error("a minor is too large for a table");
        index = std::abs(entering[column]);
        basic[column] = row;
    }
};

}  // namespace ehrhart
