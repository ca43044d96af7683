// Four machine words side by side, one for each of four primes.
// This is the only place where the vector and portable builds differ.
#pragma once

#include <array>
#include <cstdint>

#if defined(__AVX2__)
#include <immintrin.h>
#endif

namespace ehrhart {

inline constexpr int lane_count = 4;

using Residues = std::array<uint32_t, lane_count>;  // how lanes are stored

#if defined(__AVX2__)

// Supports +, -, & and >> lane by lane, and [] for one lane.
using Lanes = uint64_t __attribute__((vector_size(32)));

inline Lanes widen(const Residues& x) {
    return Lanes(_mm256_cvtepu32_epi64(_mm_loadu_si128(reinterpret_cast<const __m128i*>(&x))));
}

// The product of the low halves, read as unsigned or as signed.
inline Lanes product(Lanes a, Lanes b) { return Lanes(_mm256_mul_epu32(__m256i(a), __m256i(b))); }
inline Lanes signed_product(Lanes a, int32_t b) {
    return Lanes(_mm256_mul_epi32(__m256i(a), _mm256_set1_epi32(b)));
}

// x - p if that is not negative, and else x. Both are below 2^31.
inline Lanes fold(Lanes x, Lanes p) {
    return Lanes(_mm256_min_epu32(__m256i(x), _mm256_sub_epi32(__m256i(x), __m256i(p))));
}

#else

using Lanes = std::array<uint64_t, lane_count>;

template <class Lane>
Lanes each_lane(Lane lane) {
    return {lane(0), lane(1), lane(2), lane(3)};
}

inline Lanes operator+(Lanes a, Lanes b) {
    return each_lane([&](int i) { return a[i] + b[i]; });
}
inline Lanes operator-(Lanes a, Lanes b) {
    return each_lane([&](int i) { return a[i] - b[i]; });
}
inline Lanes operator&(Lanes a, Lanes b) {
    return each_lane([&](int i) { return a[i] & b[i]; });
}
inline Lanes operator>>(Lanes a, int n) {
    return each_lane([&](int i) { return a[i] >> n; });
}
inline Lanes widen(const Residues& x) { return {x[0], x[1], x[2], x[3]}; }

inline Lanes product(Lanes a, Lanes b) {
    return each_lane([&](int i) { return uint64_t(uint32_t(a[i])) * uint32_t(b[i]); });
}
inline Lanes signed_product(Lanes a, int32_t b) {
    return each_lane([&](int i) { return uint64_t(int64_t(int32_t(a[i])) * b); });
}
inline Lanes fold(Lanes x, Lanes p) {
    return each_lane([&](int i) { return x[i] >= p[i] ? x[i] - p[i] : x[i]; });
}

#endif

inline Lanes splat(uint64_t x) { return Lanes{x, x, x, x}; }

inline Residues narrow(Lanes x) {
    return {uint32_t(x[0]), uint32_t(x[1]), uint32_t(x[2]), uint32_t(x[3])};
}

}  // namespace ehrhart
