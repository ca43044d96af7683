// The terms of a table's bases in one ring, each made when it is first needed.
#pragma once

#include <memory>

#include "tables/table.hpp"

namespace ehrhart {

struct Term {
    struct Cycle {
        uint32_t order;
        Form form;
    };

    Form form;                           // l
    std::vector<Cycle> cycles;           // the class of the right-hand side, from the parameters
    std::vector<Residues> coefficients;  // the polynomial in l of each class

    Lanes l(const Point& point, int count, const Ring& ring) const {
        Lanes sum{};
        for (int i = 0; i < count; ++i) sum = sum + signed_product(widen(point.residues[i]), form[i]);
        return ring.settle_signed(sum);
    }

    size_t class_of(const Form& parameters, int count) const {
        size_t number = 0;
        for (const auto& [order, digits] : cycles) {
            int64_t digit = 0;
            for (int i = 0; i < count; ++i) digit += int64_t(digits[i]) * parameters[i];
            number = number * order + (order & (order - 1) ? modulo(digit, order) : digit & (order - 1));
        }
        return number;
    }
};

// Publishes an object without a lock. If two threads make it at once, one copy is dropped.
template <class T, class Make>
const T& once(std::atomic<const T*>& slot, Make make) {
    const T* known = slot.load(std::memory_order_acquire);
    if (known) return *known;
    std::unique_ptr<T> made = make();
    return slot.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
}

std::unique_ptr<Term> make_term(const Table& table, uint32_t position, const Ring& ring);

class Terms {
public:
    Terms(const Table& table, const Ring& ring) : table_(table), ring_(ring), slots_(table.bases.size()) {}
    ~Terms() {
        for (auto& slot : slots_) delete slot.load(std::memory_order_relaxed);
    }

    const Term& operator[](uint32_t position) const {
        return once(slots_[position], [&] { return make_term(table_, position, ring_); });
    }

private:
    const Table& table_;
    const Ring& ring_;
    mutable std::vector<std::atomic<const Term*>> slots_;
};

}  // namespace ehrhart
