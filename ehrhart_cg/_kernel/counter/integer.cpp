#include "counter/integer.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace ehrhart::counter {
namespace {

// Adds factor * b to the limbs at a, or subtracts it, and returns the carry or the borrow.
uint32_t accumulate(uint32_t* a, std::span<const uint32_t> b, uint32_t factor, bool subtract) {
    uint64_t carry = 0;
    for (const uint32_t limb : b) {
        carry += uint64_t(limb) * factor;
        const uint32_t low = carry, before = *a;
        *a = subtract ? before - low : before + low;
        carry = (carry >> 32) + (subtract ? before < low : *a < low);
        ++a;
    }
    return carry;
}

}  // namespace

Integer::Digits::Digits(const Integer& x) {
    const uint64_t size = std::abs(x.small());
    own_[0] = size;
    own_[1] = size >> 32;
    span::operator=(x.is_small() ? span(own_, own_[1] ? 2 : size != 0) : span(x.large().limbs));
}

Integer::Integer(bool negative, Limbs limbs) {
    while (limbs.size() > 2 && limbs.back() == 0) limbs.pop_back();
    if (limbs.size() < 2) limbs.resize(2);
    const __int128 low = uint64_t(limbs[1]) << 32 | limbs[0], x = negative ? -low : low;
    const bool fits = limbs.size() == 2 && x >= -bound && x < bound;
    word_ = fits ? int64_t(x) * 2 : boxed({negative, std::move(limbs)});
}

int64_t Integer::boxed(Large large) {
    return reinterpret_cast<int64_t>(new Large(std::move(large))) + 1;
}

int64_t Integer::widened(__int128 x) {
    Limbs limbs;
    for (__int128 rest = x < 0 ? -x : x; rest; rest >>= 32) limbs.push_back(uint32_t(rest));
    return boxed({x < 0, std::move(limbs)});
}

double Integer::scaled(int shift) const {
    const Digits digits(*this);
    double value = 0;
    for (int k = std::max(0, int(digits.size()) - 3); k < int(digits.size()); ++k)
        value += std::ldexp(digits[k], 32 * k - shift);
    return sign() * value;
}

Integer Integer::sum(const Integer& a, const Integer& b, bool subtract) {
    const Digits x(a), y(b);
    Limbs limbs(std::max(x.size(), y.size()) + 1);
    std::ranges::copy(x, limbs.begin());
    const bool negative = a.sign() < 0, opposed = negative != ((b.sign() < 0) != subtract);
    uint32_t carry = accumulate(limbs.data(), y, 1, opposed);
    for (size_t k = y.size(); carry && k < limbs.size(); ++k)
        carry = opposed ? limbs[k]-- == 0 : ++limbs[k] == 0;
    if (!carry) return {negative, std::move(limbs)};
    // The difference fell below zero, and the limbs hold its two's complement.
    for (uint32_t& limb : limbs) carry = (limb = ~limb + carry) == 0 && carry;
    return {!negative, std::move(limbs)};
}

Integer Integer::product(const Integer& a, const Integer& b) {
    const Digits x(a), y(b);
    Limbs limbs(x.size() + y.size());
    for (size_t k = 0; k < x.size(); ++k)
        limbs[k + y.size()] = accumulate(&limbs[k], y, x[k], false);
    return {a.sign() != b.sign(), std::move(limbs)};
}

// Long division. The divisor is scaled to fill its top limb, so a guessed digit is at most 2 over.
Integer Integer::quotient(const Integer& a, const Integer& b) {
    if (b.is(1)) return a;
    const Digits x(a), y(b);
    const size_t n = y.size();
    const uint32_t scale = uint32_t(1) << std::countl_zero(y.back());
    Limbs rest(std::max(x.size(), n) + 1), divisor(n), digits(rest.size() - n);
    rest[x.size()] = accumulate(rest.data(), x, scale, false);
    accumulate(divisor.data(), y, scale, false);
    for (size_t k = digits.size(); k-- > 0;) {
        const uint64_t head = uint64_t(rest[k + n]) << 32 | rest[k + n - 1];
        digits[k] = std::min<uint64_t>(head / divisor.back(), UINT32_MAX);
        int64_t top = int64_t(rest[k + n]) - accumulate(&rest[k], divisor, digits[k], true);
        for (; top < 0; --digits[k]) top += accumulate(&rest[k], divisor, 1, false);
        rest[k + n] = 0;
    }
    const bool round_down = a.sign() < 0 && *std::ranges::max_element(rest) != 0;
    Integer truncated(a.sign() < 0, std::move(digits));
    return round_down ? truncated - 1 : std::move(truncated);
}

}  // namespace ehrhart::counter
