// Four machine words side by side, one for each of four primes.
// This is the only place where the vector and portable builds differ.
#pragma once

#if defined(SHARED_BY_ALL_BUILDS)
#error "this part is compiled once, but the layout of the lanes differs between builds"
#endif

#include "arithmetic/residues.hpp"

#if defined(__AVX2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

namespace ehrhart {

// Lanes have +, -, & and >> lane by lane, and [] to read one lane. Besides:
//
//     product, signed_product   the product of the low halves, read as unsigned or as signed
//     fold(x, p)                x - p if that is not negative, and else x; for x < 2^32, p < 2^31

#if defined(__AVX2__)

inline constexpr const char* lane_instructions = "avx2";

using Lanes = uint64_t __attribute__((vector_size(32)));

inline Lanes widen(const Residues& x) {
    return Lanes(_mm256_cvtepu32_epi64(_mm_loadu_si128(reinterpret_cast<const __m128i*>(&x))));
}

inline Lanes product(Lanes a, Lanes b) { return Lanes(_mm256_mul_epu32(__m256i(a), __m256i(b))); }
inline Lanes signed_product(Lanes a, int32_t b) {
    return Lanes(_mm256_mul_epi32(__m256i(a), _mm256_set1_epi32(b)));
}

inline Lanes fold(Lanes x, Lanes p) {
    return Lanes(_mm256_min_epu32(__m256i(x), _mm256_sub_epi32(__m256i(x), __m256i(p))));
}

#elif defined(__aarch64__)

inline constexpr const char* lane_instructions = "neon";

// A NEON register holds two lanes.
struct Lanes {
    Lanes() = default;
    Lanes(uint64x2_t front, uint64x2_t back) : front(front), back(back) {}
    Lanes(uint64_t a, uint64_t b, uint64_t c, uint64_t d) : front{a, b}, back{c, d} {}

    uint64_t operator[](int i) const { return i < 2 ? front[i] : back[i - 2]; }

    uint64x2_t front, back;
};

inline Lanes operator+(Lanes a, Lanes b) { return {a.front + b.front, a.back + b.back}; }
inline Lanes operator-(Lanes a, Lanes b) { return {a.front - b.front, a.back - b.back}; }
inline Lanes operator&(Lanes a, Lanes b) { return {a.front & b.front, a.back & b.back}; }
inline Lanes operator>>(Lanes a, int n) { return {a.front >> n, a.back >> n}; }

inline Lanes widen(const Residues& x) {
    const uint32x4_t halves = vld1q_u32(x.data());
    return {vmovl_u32(vget_low_u32(halves)), vmovl_high_u32(halves)};
}

inline uint32x4_t low_halves(Lanes a) {
    return vuzp1q_u32(uint32x4_t(a.front), uint32x4_t(a.back));
}

inline Lanes product(Lanes a, Lanes b) {
    const uint32x4_t x = low_halves(a), y = low_halves(b);
    return {vmull_u32(vget_low_u32(x), vget_low_u32(y)), vmull_high_u32(x, y)};
}
inline Lanes signed_product(Lanes a, int32_t b) {
    const int32x4_t x = int32x4_t(low_halves(a));
    return {uint64x2_t(vmull_n_s32(vget_low_s32(x), b)), uint64x2_t(vmull_high_n_s32(x, b))};
}

inline uint64x2_t fold(uint64x2_t x, uint64x2_t p) {
    return uint64x2_t(vminq_u32(uint32x4_t(x), uint32x4_t(x) - uint32x4_t(p)));
}
inline Lanes fold(Lanes x, Lanes p) { return {fold(x.front, p.front), fold(x.back, p.back)}; }

#else

inline constexpr const char* lane_instructions = "portable";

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
