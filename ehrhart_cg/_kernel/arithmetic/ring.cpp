#include "arithmetic/ring.hpp"

#include <atomic>
#include <memory>
#include <stdexcept>

#include "arithmetic/words.hpp"

namespace ehrhart {
namespace {

constexpr int prime_bits = 30;

// The last prime of this many rings is still above 2^29.75, which justifies ring_bits.
constexpr size_t ring_limit = 1 << 17;

uint64_t power(uint64_t base, uint64_t exponent, uint64_t modulus) {
    uint64_t result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) result = result * base % modulus;
        base = base * base % modulus;
    }
    return result;
}

// Miller and Rabin's test of an odd n. These three bases decide every n below 2^32.
bool is_prime(uint64_t n) {
    const int twos = __builtin_ctzll(n - 1);
    for (uint64_t base : {2, 7, 61}) {
        uint64_t x = power(base, (n - 1) >> twos, n);
        bool passes = x == 1;
        for (int k = 0; k < twos && !passes; ++k) {
            passes = x == n - 1;
            x = x * x % n;
        }
        if (!passes) return false;
    }
    return true;
}

// The four greatest primes below an odd number, falling.
Residues primes_below(uint32_t odd) {
    Residues primes;
    uint32_t candidate = odd;
    for (uint32_t& prime : primes) {
        candidate -= 2;
        while (!is_prime(candidate)) candidate -= 2;
        prime = candidate;
    }
    return primes;
}

// Rings are published without a lock, so that a fork cannot leave one held.
std::atomic<const Ring*> known_rings[ring_limit];

}  // namespace

const char* const instruction_set = lane_instructions;

Ring::Ring(Residues primes) : primes_(widen(primes)) {
    const auto for_each_prime = [&](auto word) {
        return Lanes{word(primes[0]), word(primes[1]), word(primes[2]), word(primes[3])};
    };
    negated_inverse_ = for_each_prime([](uint32_t p) -> uint64_t { return -inverse_of_odd(p); });
    offset_ = for_each_prime([](uint64_t p) { return p << 32; });
    one_ = for_each_prime([](uint64_t p) { return power(2, 32, p); });
    square_ = for_each_prime([](uint64_t p) { return power(2, 64, p); });
    cube_ = for_each_prime([](uint64_t p) { return power(2, 96, p); });
}

const Ring& ring_at(size_t index) {
    if (index >= ring_limit) throw std::overflow_error("the result needs too many primes");
    size_t next = index + 1;
    while (next > 0 && !known_rings[next - 1].load()) --next;
    for (; next <= index; ++next) {
        uint32_t ceiling = (1u << prime_bits) + 1;
        if (next > 0) ceiling = known_rings[next - 1].load()->primes()[lane_count - 1];
        auto ring = std::make_unique<Ring>(primes_below(ceiling));
        const Ring* absent = nullptr;
        if (known_rings[next].compare_exchange_strong(absent, ring.get())) ring.release();
    }
    return *known_rings[index].load();
}

std::vector<const Ring*> rings_covering(size_t value_bits) {
    std::vector<const Ring*> rings;
    for (size_t k = 0; k * ring_bits < value_bits + 1; ++k) rings.push_back(&ring_at(k));
    return rings;
}

// By Fermat's little theorem, this is the power p - 2.
Lanes Ring::inverse(Lanes a) const {
    const Lanes exponent = primes_ - splat(2);
    Lanes result = one_;
    for (int bit = 0; bit < prime_bits; ++bit) {
        // The factor is a in the lanes whose exponent has this bit, and one in the others.
        const Lanes has_bit = (exponent >> bit) & splat(1);
        const Lanes mask = Lanes{} - has_bit;
        const Lanes factor = ((a - one_) & mask) + one_;
        result = multiply(result, factor);
        a = multiply(a, a);
    }
    return result;
}

// Garner's algorithm with digits of least absolute value, joined in pairs.
std::vector<MixedDigit> mixed_radix(std::span<const Ring* const> rings,
                                    std::span<const Residues> residues) {
    std::vector<MixedDigit> digits;
    for (size_t k = 0; k < rings.size(); ++k) {
        const Ring& ring = *rings[k];
        Lanes value{};  // of the digits so far
        Lanes weight = ring.one();
        for (const auto& [digit, radix] : digits) {
            value = ring.add(value, ring.multiply(weight, ring.from(digit)));
            weight = ring.multiply(weight, ring.from(radix));
        }
        // Each lane's weight includes the earlier primes of this ring, so one inversion serves all.
        Lanes weights[lane_count];
        Residues own;
        for (int i = 0; i < lane_count; ++i) {
            weights[i] = weight;
            own[i] = weight[i];
            weight = ring.multiply(weight, ring.from(ring.primes()[i]));
        }
        const Lanes inverse = ring.inverse(widen(own));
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
