#include "counter/brion.hpp"

#include <variant>

#include "arithmetic/vertex_term.hpp"
#include "counter/search.hpp"

namespace ehrhart::counter {
namespace {

// The job is checked after this many dilations of one cone, and after each ring if there are more.
constexpr int dilations_between_checks = 64;
constexpr size_t rings_between_checks = 8;

Lanes element(const Ring& ring, const Integer& x) {
    if (x.is_small()) return ring.from(x.small());
    const Integer::Digits digits(x);
    Lanes value{};
    for (int k = int(digits.size()) - 1; k >= 0; --k) value = ring.append(value, digits[k]);
    return x.sign() < 0 ? ring.negate(value) : value;
}

// One thread's sum of terms in one ring: a fraction for each dilation, over one denominator.
struct Sum {
    Sum(const Ring& ring, int d, size_t size)
        : ring(ring), terms(ring, d), slopes(d), scaled_slopes(d), numerators(size) {}

    // For n = r + k q, where q clears all denominators, the offsets of a dilated cone round down
    // to those of r plus k q times the offsets. So its term is a polynomial in n, and the sum of
    // these polynomials is the constituent of r.
    void add(const Cone& cone, const Classes& classes, Dilations dilations, Job& job) {
        const int d = cone.dimension();
        const Lanes scale = element(ring, cone.denominator);
        Lanes rate{};  // how fast l grows with the dilation
        for (int j = 0; j < d; ++j) {
            slopes[j] = element(ring, cone.slopes()[j]);
            scaled_slopes[j] = ring.multiply(slopes[j], scale);
            if (dilations.samples == 1) continue;
            const Lanes offset = element(ring, cone.offsets[j]);
            rate = ring.subtract(rate, ring.multiply(slopes[j], offset));
        }
        const Lanes* const polynomials = terms.numerators(scaled_slopes, classes).data();
        const Lanes stride = ring.multiply(rate, ring.from(dilations.period));
        const Lanes weight = cone.sign < 0 ? ring.negate(denominator) : denominator;
        residues.resize(d);
        for (int64_t r = 0; r < dilations.period; ++r) {
            if ((r + 1) % dilations_between_checks == 0) job.check();
            Lanes l{};
            for (int j = 0; j < d; ++j) {
                const Integer offset = cone.offsets[j] * (dilations.first + r) / cone.denominator;
                l = ring.subtract(l, ring.multiply(scaled_slopes[j], element(ring, offset)));
                if (classes.size() > 1) residues[j] = residue(offset, classes.size());
            }
            const Lanes* const polynomial = polynomials + classes.of(residues) * (d + 1);
            for (size_t n = r; n < numerators.size(); n += dilations.period) {
                const Lanes term = horner(ring, polynomial, d + 1, l);
                const Lanes earlier = product(numerators[n], terms.denominator());
                numerators[n] = ring.settle(earlier + product(term, weight));
                l = ring.add(l, stride);
            }
        }
        denominator = ring.multiply(denominator, terms.denominator());
    }

    void add(const Sum& other) {
        for (size_t n = 0; n < numerators.size(); ++n)
            numerators[n] = ring.settle(product(numerators[n], other.denominator) +
                                        product(other.numerators[n], denominator));
        denominator = ring.multiply(denominator, other.denominator);
    }

    const Ring& ring;
    VertexTerms terms;
    std::vector<Lanes> slopes, scaled_slopes, numerators;
    std::vector<int64_t> residues;
    Lanes denominator = ring.one();
};

Classes classes_of(const Cone& cone) {
    const int64_t d = cone.dimension();
    const int64_t index = cone.forms.index.small();
    std::vector<int64_t> adjugate(index > 1 ? d * d : 0);
    for (size_t k = 0; k < adjugate.size(); ++k)
        adjugate[k] = residue(cone.forms.entries[k], index);
    return Classes(adjugate, d, index, Classes::Given::adjugate);
}

}  // namespace

std::vector<ModularCounts> count(const std::vector<Row>& rows, const Row& generic,
                                 Dilations dilations, std::span<const Ring* const> rings,
                                 Job& job) {
    std::vector<std::vector<Sum>> sums(job.threads);
    const auto sums_of = [&](size_t worker) -> auto& {
        for (size_t k = sums[worker].size(); k < rings.size(); ++k)
            sums[worker].emplace_back(*rings[k], generic.size() - 1,
                                      dilations.period * dilations.samples);
        return sums[worker];
    };
    using Node = std::variant<Basis, Cone>;
    const auto visit = [&](Node& node, auto& stack, size_t worker) {
        if (const Basis* basis = std::get_if<Basis>(&node))
            node = vertex_cone(*basis->open(stack, job), rows);
        Cone& cone = std::get<Cone>(node);
        if (!cone.is_small()) {
            for (Cone& part : cone.split(job)) stack.push_back(std::move(part));
            return;
        }
        const Classes classes = classes_of(cone);
        for (Sum& sum : sums_of(worker)) {
            sum.add(cone, classes, dilations, job);
            if (rings.size() > rings_between_checks) job.check();
        }
        ++job.done;
    };
    const auto root = Basis::root(rows, generic, job);
    if (root) search(job, Node(*root), visit);

    std::vector<ModularCounts> counts;
    for (size_t k = 0; k < rings.size(); ++k) {
        Sum& total = sums_of(0)[k];
        for (int worker = 1; worker < job.threads; ++worker)
            if (!sums[worker].empty()) total.add(sums[worker][k]);
        const Lanes inverse = total.ring.inverse(total.denominator);
        for (int lane = 0; lane < lane_count; ++lane) {
            if (inverse[lane] == 0) continue;
            std::vector<uint32_t> values;
            for (const Lanes numerator : total.numerators) {
                const Lanes value = total.ring.multiply(numerator, inverse);
                values.push_back(total.ring.residues(value)[lane]);
            }
            counts.emplace_back(total.ring.primes()[lane], std::move(values));
        }
    }
    return counts;
}

}  // namespace ehrhart::counter
