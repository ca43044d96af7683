// The terms of a table's bases in one ring, each made when it is first needed.
#pragma once

#include <memory>
#include <optional>

#include "arithmetic/vertex_term.hpp"
#include "tables/parameters.hpp"
#include "tables/table.hpp"

namespace ehrhart::tables {

// What a term needs to know of the parameters, in one ring.
struct Point {
    Form offset;
    Form classes;  // modulo the order of every class
    int sign;
    std::array<Lanes, max_parameters> residues;  // times 2^32, which a reduction takes out

    Point(const Parameters& parameters, int count, const Ring& ring, int64_t modulus, int sign)
        : offset(parameters.offset), classes{}, sign(sign) {
        const auto& limbs = parameters.limbs;
        const bool is_power_of_two = std::has_single_bit(uint64_t(modulus));  // it saves a division
        for (int i = 0; i < count; ++i) {
            size_t length = limbs.size();
            while (length > 1 && limbs[length - 1][i] == 0) --length;
            Lanes value{};
            int64_t rest = 0;
            for (size_t place = (length + 1) / 2; place > 0; --place) {  // of 32 bits, or two limbs
                const size_t k = place - 1;
                const int64_t high = 2 * k + 1 < length ? limbs[2 * k + 1][i] : 0;
                const int64_t digit = (high << Parameters::limb_bits) + limbs[2 * k][i];
                value = ring.append(value, digit);
                rest = (rest << 32) + digit;
                rest = is_power_of_two ? rest & (modulus - 1) : modulo(rest, modulus);
            }
            residues[i] = ring.raise(value);
            classes[i] = rest;
        }
    }
};

// Evaluation waits mostly for memory, so a term is one block: this header, then its cycles, then
// the coefficients of each class.
class alignas(16) Term {
public:
    static void operator delete(void* block) { ::operator delete(block); }

    Form form;  // l

    Lanes l(const Point& point, int count, const Ring& ring) const {
        Lanes sum{};
        for (int i = 0; i < count; ++i) sum = sum + signed_product(point.residues[i], form[i]);
        return ring.settle_signed(sum);
    }

    bool is_periodic() const { return cycle_count_ > 0; }

    // The polynomial in l of the class that these parameters give the right-hand side.
    const Residues* polynomial(const Form& parameters, int count) const {
        const Cycle* const cycles = reinterpret_cast<const Cycle*>(this + 1);
        size_t number = 0;
        for (const auto& [order, digits] : std::span(cycles, cycle_count_)) {
            int64_t digit = 0;
            for (int i = 0; i < count; ++i) digit += int64_t(digits[i]) * parameters[i];
            const bool power_of_two = (order & (order - 1)) == 0;  // then a mask saves a division
            const int64_t residue = power_of_two ? digit & (order - 1) : modulo(digit, order);
            number = number * order + residue;
        }
        return reinterpret_cast<const Residues*>(cycles + cycle_count_) + number * length_;
    }

private:
    friend class TermMaker;

    struct Cycle {
        uint32_t order;
        std::array<uint8_t, max_parameters> form;
    };

    size_t cycle_count_, length_;
};

// It holds scratch space, so each thread has its own.
class TermMaker {
public:
    TermMaker(const Table& table, const Ring& ring) : table_(table), ring_(ring) {}

    std::unique_ptr<Term> make(uint32_t position);

private:
    const Table& table_;
    const Ring& ring_;
    System tight_{};  // the rows of one basis
    std::vector<Lanes> slopes_;
    std::vector<int64_t> matrix_;
    std::optional<VertexTerms> series_;  // most sums make no term, and so never need it
};

// Publishes an object without a lock. If two threads make it at once, one copy is dropped.
template <class T>
const T& once(std::atomic<const T*>& slot, auto make) {
    const T* known = slot.load(std::memory_order_acquire);
    if (known) return *known;
    std::unique_ptr<T> made = make();
    const bool first = slot.compare_exchange_strong(known, made.get());
    return first ? *made.release() : *known;
}

class Terms {
public:
    explicit Terms(const Table& table) : slots_(table.bases.size()) {}
    ~Terms() {
        for (auto& slot : slots_) delete slot.load(std::memory_order_relaxed);
    }

    const Term& at(uint32_t position, TermMaker& maker) const {
        const Term* const known = slots_[position].load(std::memory_order_acquire);
        if (known) [[likely]]
            return *known;
        return once(slots_[position], [&] { return maker.make(position); });
    }

private:
    mutable std::vector<std::atomic<const Term*>> slots_;
};

}  // namespace ehrhart::tables
