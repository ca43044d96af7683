// Integers as their residues modulo primes, four at a time, and the way back.
//
// Code that only hands rings and residues on includes this, and not ring.hpp. It then needs no
// vector instructions, and is compiled once for all builds.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace ehrhart {

inline constexpr int lane_count = 4;

using Residues = std::array<uint32_t, lane_count>;

extern const char* const instruction_set;  // of this build's lanes

class Ring;

// The primes of every ring multiply to more than 2^ring_bits.
inline constexpr int ring_bits = 119;

// Ring k has the next four primes, going down, after those of ring k - 1.
const Ring& ring_at(size_t index);

// The first rings, enough of them to fix any integer of absolute value below 2^value_bits.
std::vector<const Ring*> rings_covering(size_t value_bits);

// The value is digit[0] + radix[0] * (digit[1] + radix[1] * (...)).
struct MixedDigit {
    int64_t digit, radix;
};

// The digits of the integer of least absolute value with the given plain residues.
std::vector<MixedDigit> mixed_radix(std::span<const Ring* const> rings,
                                    std::span<const Residues> residues);

}  // namespace ehrhart
