// The finite group G = Z^d / A Z^d of a square integer matrix A, as a product of cyclic groups.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "arithmetic/words.hpp"

namespace ehrhart {

// The class of a vector y has the digits (form . y) mod order, one for each cycle. Its number
// reads them in mixed radix with the first cycle as the most significant.
class Classes {
public:
    struct Cycle {
        int64_t order;
        std::vector<int64_t> form;  // entries in [0, order)
    };

    // The matrix is d by d, row by row, and matters only modulo its index |det A| < 2^24.
    // With index 1 it is not read. It is A, or else any basis of the rows of A's adjugate.
    enum class Given { matrix, adjugate };
    Classes(std::span<const int64_t> matrix, int d, int64_t index, Given given = Given::matrix);

    int64_t size() const { return size_; }
    const std::vector<Cycle>& cycles() const { return cycles_; }

    // The class of y, which matters only modulo the index.
    int64_t of(std::span<const int64_t> y) const;

    // The class plus that of the j-th unit vector.
    int64_t step(int64_t number, int j) const;

    // The order of the class of the j-th unit vector.
    int64_t order(int j) const { return size_ == 1 ? 1 : orders_[j]; }

private:
    int64_t size_;
    std::vector<Cycle> cycles_;
    std::vector<int32_t> orders_;
};

}  // namespace ehrhart
