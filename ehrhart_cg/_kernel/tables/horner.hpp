// Horner's rule for integer polynomials in a few variables, modulo 2^64 or 2^128.
//
// A polynomial is P = R + x Q, where x is its first variable, R lacks x, and Q has a lower degree.
// Its coefficients are those of R and then those of Q. Each number of variables and each degree has
// a function of its own, so that the compiler leaves only sums and products.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "tables/chambers.hpp"

namespace ehrhart::tables {

using DoubleWord = unsigned __int128;

struct Polynomial {
    int variables, degree;
    const int64_t* coefficients;
};

// The parts of a polynomial up to a short degree have small values, which one word holds.
template <int degree, int short_degree>
using WordFor = std::conditional_t<degree <= short_degree, uint64_t, DoubleWord>;

// A signed number in as many words, or in more.
template <class Word, class Narrower>
Word extended(Narrower x) {
    if constexpr (sizeof(Narrower) < sizeof(Word)) return int64_t(x);
    else return x;
}

// The variables are natural numbers. If all degrees are short, the value is modulo 2^64.
template <int short_degree>
struct AtPoint {
    template <int degree>
    using Value = WordFor<degree, short_degree>;

    const int64_t* point;

    static Value<0> constant(int64_t coefficient) { return coefficient; }

    template <int degree>
    Value<degree> step(auto r, int variable, auto q) const {
        using Word = Value<degree>;
        return extended<Word>(r) + extended<Word>(q) * uint64_t(point[variable]);
    }

    static void add(auto value, int sign, Value<max_degree>& total) {
        total += sign * extended<Value<max_degree>>(value);
    }
};

// The variables are n slope - drop with natural slopes and drops. A value is a polynomial in n.
template <int short_degree>
struct AlongLine {
    template <int degree>
    using Value = std::array<WordFor<degree, short_degree>, degree + 1>;

    const int64_t *slope, *drop;

    static Value<0> constant(int64_t coefficient) { return {uint64_t(coefficient)}; }

    template <int degree>
    Value<degree> step(const auto& r, int variable, const auto& q) const {
        using Word = WordFor<degree, short_degree>;
        const uint64_t own_slope = slope[variable], own_drop = drop[variable];
        Value<degree> value;
#pragma GCC unroll 9
        for (size_t k = 0; k <= degree; ++k) {
            Word coefficient = k < r.size() ? extended<Word>(r[k]) : 0;
            if (k < degree) coefficient -= extended<Word>(q[k]) * own_drop;
            if (k > 0) coefficient += extended<Word>(q[k - 1]) * own_slope;
            value[k] = coefficient;
        }
        return value;
    }

    static void add(const auto& value, int sign, Value<max_degree>& total) {
        for (size_t k = 0; k < value.size(); ++k) total[k] += sign * extended<DoubleWord>(value[k]);
    }
};

constexpr int monomial_count(int variables, int degree) {
    int count = 1;
    for (int k = 1; k <= variables; ++k) count = count * (degree + k) / k;
    return count;
}

// The variables are numbered downwards, and the first is number `variables` - 1.
template <int variables, int degree, class Arguments>
inline auto horner(const int64_t* coefficients, const Arguments& arguments) {
    if constexpr (variables == 0 || degree == 0) {
        return arguments.constant(coefficients[0]);
    } else {
        constexpr int length_of_r = monomial_count(variables - 1, degree);
        const auto r = horner<variables - 1, degree>(coefficients, arguments);
        const auto q = horner<variables, degree - 1>(coefficients + length_of_r, arguments);
        return arguments.template step<degree>(r, variables - 1, q);
    }
}

// Adds a polynomial's value, with a sign, to a total. It steps down to the function of its shape.
template <class Arguments, int variables = max_variables, int degree = max_degree>
void add_value(const Polynomial& p, const Arguments& arguments, int sign, auto& total) {
    if constexpr (variables > 1)
        if (p.variables < variables)
            return add_value<Arguments, variables - 1, degree>(p, arguments, sign, total);
    if constexpr (degree > 0)
        if (p.degree < degree)
            return add_value<Arguments, variables, degree - 1>(p, arguments, sign, total);
    arguments.add(horner<variables, degree>(p.coefficients, arguments), sign, total);
}

}  // namespace ehrhart::tables
