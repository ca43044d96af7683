// Small tools for machine words: residues, exact division, and words as sets of bits.
#pragma once

#include <bit>
#include <cstdint>
#include <type_traits>

namespace ehrhart {

// The residue of x in [0, modulus).
inline int64_t modulo(int64_t x, int64_t modulus) {
    const int64_t rest = x % modulus;
    return rest < 0 ? rest + modulus : rest;
}

// The inverse of an odd number modulo 2^n, for an unsigned word of n bits. Each of Newton's steps
// doubles the number of correct bits.
template <class Word>
Word inverse_of_odd(Word odd) {
    Word inverse = odd;
    while (odd * inverse != 1) inverse *= 2 - odd * inverse;
    return inverse;
}

// Divides multiples of a positive number 2^twos * odd by it, with a shift and a product.
template <class Signed>
class ExactDivisor {
public:
    explicit ExactDivisor(Signed divisor)
        : twos_(std::countr_zero(Word(divisor))),
          inverse_(inverse_of_odd(Word(divisor) >> twos_)) {}

    Signed divide(Signed multiple) const { return Word(multiple >> twos_) * inverse_; }

private:
    using Word = std::make_unsigned_t<Signed>;

    int twos_;
    Word inverse_;
};

// The positions of the bits that are set in a word, rising: for (int i : Members(word)).
class Members {
public:
    explicit Members(uint64_t bits) : bits_(bits) {}

    Members begin() const { return *this; }
    Members end() const { return Members(0); }
    bool operator==(const Members&) const = default;
    int operator*() const { return std::countr_zero(bits_); }
    void operator++() { bits_ &= bits_ - 1; }  // clears the lowest bit

private:
    uint64_t bits_;
};

}  // namespace ehrhart
