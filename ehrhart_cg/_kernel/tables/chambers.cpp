#include "tables/chambers.hpp"

#include "tables/horner.hpp"

namespace ehrhart::tables {
namespace {

// The points of a dilated sum are n slope - drop. Matrices have entries below 2^8 and walls below
// 2^7, so a drop is below 2^11 and a wall's value at it below 2^20. No sign changes past this n.
constexpr int64_t large_n = 1 << 20;

// A vector for PairsOf, with one word for each entry.
struct ShortVector : std::array<int64_t, max_variables> {
    void set_difference(const ShortVector& a, const ShortVector& b) {
        for (size_t i = 0; i < size(); ++i) (*this)[i] = a[i] - b[i];
    }

    void set_product(const uint8_t* matrix, int length, const ShortVector& x) {
        fill(0);
        for (int i = 0; i < length; ++i)
            for (int j = 0; j < length; ++j) (*this)[i] += matrix[i * length + j] * x[j];
    }

    bool is_nonnegative() const {
        int64_t signs = 0;
        for (const int64_t entry : *this) signs |= entry;
        return signs >= 0;
    }
};

// The points of the sum at a dilation n. Any entry of x or y that is past the depth limit rules out
// the same matrices, so it is cut down to that, and no product leaves its word.
PairsOf<ShortVector> pairs_at(int64_t n, const MatrixTree& tree, Numbers base, Numbers x, Numbers y,
                              Job& job) {
    const auto dilated = [n](Numbers entries, int shift) {
        ShortVector vector{};
        for (size_t i = 0; i < entries.size(); ++i)
            vector[i] = n * std::min(entries[i], Chambers::depth_limit) + shift;
        return vector;
    };
    const ShortVector right = dilated(y, 1);
    return {tree, dilated(base, 0), dilated(x, 1), &right, job};
}

// The polynomials of the chamber of a point.
class Piece {
public:
    Piece(const Chambers& chambers, const ShortVector& point) : chambers_(chambers) {
        const int r = chambers.variables;
        const size_t fork_size = r + 2;
        int64_t branch = int64_t(chambers.forks.size() / fork_size) - 1;
        while (branch >= 0) {
            const int64_t* const fork = &chambers.forks[branch * fork_size];
            int64_t height = 0;
            for (int i = 0; i < r; ++i) height += fork[i] * point[i];
            branch = fork[r + (height < 0)];
        }
        size_t classes = 1;
        for (int i = 0; i < r; ++i) classes *= chambers.period;
        first_ = (-1 - branch) * (1 + classes);
    }

    Polynomial common() const { return polynomial(first_); }

    // What is added to the common polynomial in the class of a vector with entries from 0 to 2^32.
    Polynomial correction(const ShortVector& vector) const {
        size_t number = 0;
        for (int i = 0; i < chambers_.variables; ++i)
            number = number * chambers_.period + uint32_t(vector[i]) % chambers_.period;
        return polynomial(first_ + 1 + number);
    }

private:
    Polynomial polynomial(size_t number) const {
        const int64_t* const coefficients = &chambers_.coefficients[chambers_.starts[number]];
        return {chambers_.variables, int(chambers_.degrees[number]), coefficients};
    }

    const Chambers& chambers_;
    size_t first_;
};

// The odd part of the denominator has an inverse, and each factor 2 of it costs the sum one bit.
template <class Arguments>
auto signed_sum(const Chambers& chambers, const PairsOf<ShortVector>& pairs) {
    using Word = typename Arguments::template Value<max_degree>;
    Word numerator = 0;
    ShortVector point;
    const Arguments arguments{point.data()};
    for (size_t k = 0; k < pairs.size(); ++k) {
        const int sign = pairs.get(k, point);
        const Piece piece(chambers, point);
        add_value(piece.common(), arguments, sign, numerator);
        if (chambers.period > 1) add_value(piece.correction(point), arguments, sign, numerator);
    }
    const int twos = std::countr_zero(uint64_t(chambers.denominator));
    const Word odd_part = chambers.denominator >> twos;
    return (numerator * inverse_of_odd(odd_part)) >> twos;
}

}  // namespace

__int128 Chambers::count(const MatrixTree& tree, Numbers base, Numbers x, Numbers y,
                         Job& job) const {
    const auto pairs = pairs_at(1, tree, base, x, y, job);
    if (std::ranges::max(base) < word_limit) return signed_sum<AtPoint<max_degree>>(*this, pairs);
    return signed_sum<AtPoint<short_degree_of_counts>>(*this, pairs);
}

std::vector<__int128> Chambers::dilations(const MatrixTree& tree, Numbers base, Numbers x,
                                          Numbers y, Job& job) const {
    const auto pairs = pairs_at(large_n, tree, base, x, y, job);
    using Line = AlongLine<short_degree_of_dilations>;
    Line::Value<max_degree> common{};
    std::vector<Line::Value<max_degree>> corrections(period);
    ShortVector point, slope, drop, member;
    const Line line{slope.data(), drop.data()};
    for (size_t k = 0; k < pairs.size(); ++k) {
        const int sign = pairs.get(k, point);
        const Piece piece(*this, point);
        for (int i = 0; i < variables; ++i) {
            slope[i] = (point[i] + large_n - 1) / large_n;
            drop[i] = large_n * slope[i] - point[i];
        }
        add_value(piece.common(), line, sign, common);
        for (int n = 0; n < period; ++n) {
            // A small vector in the class of n slope - drop.
            for (int i = 0; i < variables; ++i)
                member[i] = n * (uint32_t(slope[i]) % period) + (period - 1) * drop[i];
            add_value(piece.correction(member), line, sign, corrections[n]);
        }
    }
    std::vector<__int128> numerators;
    for (const auto& correction : corrections)
        for (int k = 0; k <= degree; ++k) numerators.push_back(common[k] + correction[k]);
    return numerators;
}

}  // namespace ehrhart::tables
