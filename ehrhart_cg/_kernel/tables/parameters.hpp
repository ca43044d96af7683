// Vectors of parameters of any size. Only signs of linear forms and residues are ever needed.
#pragma once

#include "tables/tableau.hpp"

namespace ehrhart::tables {

// The vector n * (sum of limbs[k] * 2^(16 k)) + offset. The dilation n is either 1, with no offset,
// or stands for all large integers. Digits may have either sign, and stay below 2^18.
struct Parameters {
    static constexpr int limb_bits = 16;

    std::vector<Form> limbs;
    Form offset{};

    // Sets this to a - b, which have equally many limbs.
    void set_difference(const Parameters& a, const Parameters& b) {
        limbs.resize(a.limbs.size());
        for (int i = 0; i < max_parameters; ++i) offset[i] = a.offset[i] - b.offset[i];
        for (size_t k = 0; k < limbs.size(); ++k)
            for (int i = 0; i < max_parameters; ++i) limbs[k][i] = a.limbs[k][i] - b.limbs[k][i];
    }

    // Sets this to a square matrix times x, which has no negative entry and a spare last limb.
    void set_product(const uint8_t* matrix, int length, const Parameters& x) {
        limbs.resize(x.limbs.size());
        offset = {};
        for (int i = 0; i < length; ++i) {
            const uint8_t* const row = matrix + i * length;
            for (int j = 0; j < length; ++j) offset[i] += row[j] * x.offset[j];
            int32_t carry = 0;
            for (size_t k = 0; k < limbs.size(); ++k) {
                for (int j = 0; j < length; ++j) carry += row[j] * x.limbs[k][j];
                limbs[k][i] = carry & ((1 << limb_bits) - 1);
                carry >>= limb_bits;
            }
        }
    }

    // Carrying upwards rounds down, so the last carry has the sign of the whole number.
    bool is_nonnegative() const {
        Form carry;
        int32_t signs = 0;
        for (int i = 0; i < max_parameters; ++i) carry[i] = offset[i] < 0 ? -1 : 0;
        for (const Form& limb : limbs)
            for (int i = 0; i < max_parameters; ++i) carry[i] = (carry[i] + limb[i]) >> limb_bits;
        for (int32_t entry : carry) signs |= entry;
        return signs >= 0;
    }
};

}  // namespace ehrhart::tables
