#include "arithmetic/ring.hpp"

#include <atomic>
#include <memory>
#include <stdexcept>

namespace ehrhart {
namespace {

// The last prime of this many rings is still above 2^29.75, which justifies Ring::bits.
constexpr size_t ring_limit = 1 << 17;

uint64_t power(uint64_t base, uint64_t exponent, uint64_t modulus) {
    uint64_t result = 1;
    for (; exponent; exponent >>= 1, base = base * base % modulus)
        if (exponent & 1) result = result * base % modulus;
    return result;
}

// Miller and Rabin's test of an odd n. These three bases decide every n below 2^32.
bool is_prime(uint64_t n) {
    const int twos = __builtin_ctzll(n - 1);
    for (uint64_t base : {2, 7, 61}) {
        uint64_t x = power(base, (n - 1) >> twos, n);
        bool passes = x == 1;
        for (int k = 0; k < twos && !passes; ++k, x = x * x % n) passes = x == n - 1;
        if (!passes) return false;
    }
    return true;
}

// Rings are published without a lock, so that a fork cannot leave one held.
std::atomic<const Ring*> known_rings[ring_limit];

}  // namespace

Ring::Ring(Residues primes) : primes_(widen(primes)) {
    for (int i = 0; i < lane_count; ++i) {
        const uint32_t p = primes[i];
        uint32_t inverse = p;
        for (int step = 0; step < 4; ++step) inverse *= 2 - p * inverse;
        negated_inverse_[i] = uint32_t(-inverse);
        offset_[i] = uint64_t(p) << 32;
        one_[i] = power(2, 32, p);
        square_[i] = power(2, 64, p);
        cube_[i] = power(2, 96, p);
    }
}

const Ring& Ring::at(size_t index) {
    if (index >= ring_limit) throw std::overflow_error("the result needs too many primes");
    size_t next = index + 1;
    while (next > 0 && !known_rings[next - 1].load()) --next;
    for (; next <= index; ++next) {
        uint32_t candidate = next ? known_rings[next - 1].load()->primes_[3] : (1u << 30) + 1;
        Residues primes;
        for (uint32_t& prime : primes) {
            do candidate -= 2;
            while (!is_prime(candidate));
            prime = candidate;
        }
        auto ring = std::make_unique<Ring>(primes);
        const Ring* absent = nullptr;
        if (known_rings[next].compare_exchange_strong(absent, ring.get())) ring.release();
    }
    return *known_rings[index].load();
}

std::vector<const Ring*> Ring::covering(size_t value_bits) {
    std::vector<const Ring*> rings;
    for (size_t k = 0; k * bits < value_bits + 1; ++k) rings.push_back(&at(k));
    return rings;
}

Lanes Ring::inverse(Lanes a) const {
    const Lanes exponent = primes_ - splat(2);
    Lanes result = one_;
    for (int bit = 0; bit < 30; ++bit, a = multiply(a, a)) {
        const Lanes chosen = Lanes{} - ((exponent >> bit) & splat(1));
        result = multiply(result, ((a - one_) & chosen) + one_);
    }
    return result;
}

// Garner's algorithm with digits of least absolute value, joined in pairs.
std::vector<MixedDigit> mixed_radix(std::span<const Ring* const> rings,
                                    std::span<const Residues> residues) {
    std::vector<MixedDigit> digits;
    for (size_t k = 0; k < rings.size(); ++k) {
        const Ring& ring = *rings[k];
        Lanes value{}, weight = ring.one();
        for (const auto& [digit, radix] : digits) {
            value = ring.add(value, ring.multiply(weight, ring.from(digit)));
            weight = ring.multiply(weight, ring.from(radix));
        }
        // Each lane's weight includes the earlier primes of this ring, so one inversion serves all.
        Lanes weights[lane_count], own{};
        for (int i = 0; i < lane_count; ++i) {
            weights[i] = weight;
            own[i] = weight[i];
            weight = ring.multiply(weight, ring.from(ring.primes()[i]));
        }
        const Lanes inverse = ring.inverse(own);
        for (int i = 0; i < lane_count; ++i) {
            const Lanes missing = ring.subtract(ring.from(residues[k][i]), value);
            const int64_t prime = ring.primes()[i];
            int64_t digit = ring.residues(ring.multiply(missing, inverse))[i];
            if (2 * digit > prime) digit -= prime;
            value = ring.add(value, ring.multiply(weights[i], ring.from(digit)));
            if (i % 2 == 0) {
                digits.push_back({digit, prime});
            } else {
                digits.back().digit += digits.back().radix * digit;
                digits.back().radix *= prime;
            }
        }
    }
    return digits;
}

}  // namespace ehrhart
