// The term of one simplicial cone {x : A x + b >= 0} in Brion's formula.
//
// Let beta_j be the slope of a generic linear form along the j-th column of A^-1, and let G be
// the group of classes of A, in which g_j is the class of the j-th unit vector. Write
//
//     product over j of 1 / (1 - g_j e^(t beta_j))  =  sum over g in G of H_g(t) g.
//
// The cone's term is the coefficient of t^0 in e^(t l) H_g(t), where g is the class of b and
// l = -sum beta_j b_j. So each class has one polynomial of degree d in l. Scaling all the slopes
// of one cone by a common factor changes nothing, so they may be taken integral.
#pragma once

#include "arithmetic/classes.hpp"
#include "arithmetic/ring.hpp"

namespace ehrhart {

// Makes terms of one dimension in one ring. It holds scratch space: one object for each thread.
class VertexTerms {
public:
    VertexTerms(const Ring& ring, int dimension);

    // The d + 1 coefficients of each class in turn, constant term first, all multiplied by
    // denominator(). They stay valid until the next call.
    std::span<const Lanes> numerators(std::span<const Lanes> slopes, const Classes& classes);

    // It is a unit unless a prime divides a slope.
    Lanes denominator() const { return denominator_; }

private:
    void start_with_trivial_classes(std::span<const Lanes> slopes, const Classes& classes);
    void divide(Lanes slope, int j, const Classes& classes);
    Lanes convolve(const Lanes* a, const Lanes* b, int first, int k) const;
    void multiply(Lanes* series, const Lanes* factor) const;

    const Ring& ring_;
    const int length_;                   // series are cut after t^d
    std::vector<Lanes> inverses_;        // 1 / k
    std::vector<Lanes> exponential_;     // 1 / k!
    std::vector<Lanes> todd_;            // the coefficients of Td(x) = x / (e^x - 1)
    std::vector<Lanes> todd_logarithm_;  // those of x d/dx log Td(x)
    std::vector<Lanes> series_, first_factor_, second_factor_, sum_;
    std::vector<char> visited_;
    Lanes denominator_;
};

// The value at l of a polynomial with the given number of coefficients.
inline Lanes horner(const Ring& ring, const Lanes* coefficients, int length, Lanes l) {
    Lanes value = coefficients[length - 1];
    for (int k = length - 2; k >= 0; --k)
        value = ring.add(ring.multiply(value, l), coefficients[k]);
    return value;
}

}  // namespace ehrhart
