#include "tables/table.hpp"

namespace ehrhart {

// Walls have absolute sums below 2^12, so no sum leaves 32 bits.
void Table::wall_signs(const Parameters& parameters, std::vector<int32_t>& signs) const {
    const size_t count = wall_count();
    signs.assign(count, 0);
    int32_t* __restrict const carry = signs.data();
    const auto add = [&](const Form& digits, int shift) {
        for (int i = 0; i < system.parameters; ++i) {
            const int32_t digit = digits[i], *const entries = &walls[i * count];
            if (digit == 0) continue;
            for (size_t wall = 0; wall < count; ++wall) carry[wall] += digit * entries[wall];
        }
        for (size_t wall = 0; wall < count; ++wall) carry[wall] >>= shift;
    };
    if (parameters.offset != Form{}) add(parameters.offset, 31);
    for (const Form& limb : parameters.limbs)
        add(limb, &limb == &parameters.limbs.back() ? 31 : Parameters::limb_bits);
}

Table::Indices Table::active(const Parameters& parameters) const {
    std::vector<int32_t> signs;
    wall_signs(parameters, signs);
    const auto hold = [&](const uint32_t* condition, size_t count) {
        for (; count; --count, ++condition)
            if ((signs[*condition >> 1] ^ *condition) & 1) return false;
        return true;
    };
    Indices found;
    if (!hold(boundary.data(), boundary.size())) return found;
    found.reserve(512);
    const auto search = [&](uint32_t group) {
        for (uint32_t basis = first_basis[group]; basis < first_basis[group + 1]; ++basis)
            if (hold(conditions.data() + first_condition[basis], deciding[basis]))
                return found.push_back(basis);
    };
    search(0);
    if (found.empty()) throw std::logic_error("the table lacks an optimal basis");
    for (size_t next = 0; next < found.size(); ++next)
        for (uint32_t edge = first_edge[found[next]]; edge < first_edge[found[next] + 1]; ++edge)
            search(edges[edge]);
    return found;
}

Row objective(const System& system, const Tableau& tableau, const std::vector<int32_t>& direction) {
    std::array<int64_t, max_columns> sums{};
    for (int i = 0; i < system.dimension; ++i)
        for (int k = 0; k < max_columns; ++k)
            sums[k] += int64_t(direction[i]) * tableau.rows[system.rows.size() + i][k];
    // Below this bound no prime divides a slope, and a form times residues stays below 2^61.
    Row result;
    for (int k = 0; k < max_columns; ++k) {
        if (std::abs(sums[k]) >> 27) throw std::overflow_error("a slope is too large for a table");
        result[k] = sums[k];
    }
    return result;
}

}  // namespace ehrhart
