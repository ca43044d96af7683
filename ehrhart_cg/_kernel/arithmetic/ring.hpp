// The integers modulo four primes at once, in Montgomery's form.
#pragma once

#include "arithmetic/lanes.hpp"

namespace ehrhart {

// An element x is held as x * 2^32 modulo each prime, in [0, p). The primes lie just below 2^30.
class Ring {
public:
    explicit Ring(Residues primes);

    Lanes primes() const { return primes_; }
    Lanes one() const { return one_; }

    // x / 2^32 as a number below x / 2^32 + p + 1, for x below 3 p 2^32.
    Lanes reduce(Lanes x) const {
        return (x + product(product(x, negated_inverse_), primes_)) >> 32;
    }

    // The element x / 2^32, for x below 3 p 2^32. Sums of up to 12 products qualify.
    Lanes settle(Lanes x) const { return fold(fold(reduce(x), primes_ + primes_), primes_); }

    // The same for a signed x of absolute value below 2^61.
    Lanes settle_signed(Lanes x) const { return settle(x + offset_); }

    Lanes add(Lanes a, Lanes b) const { return fold(a + b, primes_); }
    Lanes subtract(Lanes a, Lanes b) const { return fold(a + primes_ - b, primes_); }
    Lanes negate(Lanes a) const { return subtract(Lanes{}, a); }
    Lanes multiply(Lanes a, Lanes b) const { return fold(reduce(product(a, b)), primes_); }

    // The element for any integer, for value * 2^32, and for value * 2^32 + digit.
    Lanes from(int64_t x) const;
    Lanes raise(Lanes value) const { return multiply(value, square_); }
    Lanes append(Lanes value, int64_t digit) const { return add(raise(value), from(digit)); }

    // The plain residues of an element.
    Residues residues(Lanes a) const { return narrow(fold(reduce(a), primes_)); }

    // A lane that is zero stays zero.
    Lanes inverse(Lanes a) const;
    static bool is_unit(Lanes a) { return a[0] && a[1] && a[2] && a[3]; }

private:
    Lanes primes_;
    Lanes negated_inverse_;      // -1 / p modulo 2^32
    Lanes offset_;               // p 2^32, which makes a signed number positive
    Lanes one_, square_, cube_;  // 2^32, 2^64 and 2^96 modulo each prime
};

inline Lanes Ring::from(int64_t x) const {
    if (x == int32_t(x)) return settle_signed(signed_product(square_, int32_t(x)));
    const Lanes low = product(splat(uint32_t(x)), square_);
    const Lanes high = signed_product(cube_, int32_t(x >> 32));
    return add(settle(low), settle_signed(high));
}

}  // namespace ehrhart
