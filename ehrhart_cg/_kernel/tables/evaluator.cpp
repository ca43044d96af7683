#include "tables/evaluator.hpp"

#include "tables/sums.hpp"

namespace ehrhart {
namespace {

Evaluator::Results zeros(const System& system, int period, size_t rings) {
    return {size_t(period ? period * (system.dimension + 1) : 1), std::vector<Residues>(rings)};
}

void accumulate(Evaluator::Results& results, size_t index, const std::vector<Lanes>& sums) {
    const Ring& ring = Ring::at(index);
    for (size_t k = 0; k < sums.size(); ++k)
        results[k][index] = narrow(ring.add(widen(results[k][index]), widen(ring.residues(sums[k]))));
}

}  // namespace

template <class Sum>
std::vector<Lanes> Evaluator::sum_at(const Table::Indices& active, const Parameters& parameters,
                                     int period, size_t index) const {
    const Ring& ring = Ring::at(index);
    const Point point(parameters, table.system.parameters, ring, table.modulus[0], 1);
    Sum sum(table.system, ring, period);
    std::vector<std::unique_ptr<Term>> passing;
    if (index < kept_rings) {
        const Terms& terms = kept(index);
        for (uint32_t basis : active) sum.add(terms[basis], point);
    } else {
        for (uint32_t basis : active) sum.add(*passing.emplace_back(make_term(table, basis, ring)), point);
    }
    return sum.finish();
}

Evaluator::Results Evaluator::at(const Parameters& parameters, int period, size_t rings, Job& job) const {
    Results results = zeros(table.system, period, rings);
    const Table::Indices active = table.active(parameters);
    if (active.empty()) return results;
    const auto add_ring = [&](size_t ring, size_t /* worker */) {
        accumulate(results, ring, period ? sum_at<DilationSum>(active, parameters, period, ring)
                                         : sum_at<CountSum>(active, parameters, period, ring));
    };
    if (rings <= kept_rings) {  // too little work to pay for threads
        for (size_t ring = 0; ring < rings; ++ring) add_ring(ring, 0);
    } else {
        job.total = rings;
        job.for_each(rings, [&](size_t ring, size_t worker) { add_ring(ring, worker), ++job.done; });
    }
    return results;
}

// With many points it is quicker to go through the bases, finding the points of each as bits.
template <class Sum>
std::vector<Lanes> Evaluator::sum_over(const Pairs& pairs, size_t first, size_t last, int period,
                                       const Ring& ring, const Terms& terms, Job& job) const {
    const size_t words = (last - first + 63) / 64;
    std::vector<uint64_t> meeting(2 * table.wall_count() * words), all(words), inside(words);
    std::vector<Point> points;
    points.reserve(last - first);
    std::vector<int32_t> signs;
    Parameters parameters;
    for (size_t k = 0; k < last - first; ++k) {
        const int sign = pairs.get(first + k, parameters);
        points.emplace_back(parameters, table.system.parameters, ring, table.modulus[0], sign);
        table.wall_signs(parameters, signs);
        const uint64_t bit = uint64_t(1) << k % 64;
        all[k / 64] |= bit;
        for (size_t wall = 0; wall < signs.size(); ++wall)
            meeting[(2 * wall - signs[wall]) * words + k / 64] |= bit;
    }
    Sum sum(table.system, ring, period);
    for (uint32_t basis = 0; basis < table.bases.size(); ++basis) {
        if (basis % 64 == 63) job.check();
        inside = all;
        for (uint32_t c = table.first_condition[basis]; c < table.first_condition[basis + 1]; ++c) {
            const uint64_t* const bits = &meeting[table.conditions[c] * words];
            for (size_t word = 0; word < words; ++word) inside[word] &= bits[word];
        }
        for (size_t word = 0; word < words; ++word)
            for (uint64_t bits = inside[word]; bits; bits &= bits - 1)
                sum.add(terms[basis], points[64 * word + std::countr_zero(bits)]);
    }
    return sum.finish();
}

Evaluator::Results Evaluator::over(const Pairs& pairs, int period, size_t rings, Job& job) const {
    Results results = zeros(table.system, period, rings);
    // The points of a share fit in a core's cache, and a thread gets several shares.
    const size_t share = std::clamp<size_t>(pairs.size() / (4 * job.threads), 256, 2048);
    const size_t shares = (pairs.size() + share - 1) / share;
    job.total = rings * shares;
    for (size_t index = 0; index < rings; ++index) {
        const Ring& ring = Ring::at(index);
        const auto passing = index < kept_rings ? nullptr : std::make_unique<Terms>(table, ring);
        const Terms& terms = passing ? *passing : kept(index);
        std::vector<std::vector<Lanes>> sums(shares);
        job.for_each(shares, [&](size_t k, size_t /* worker */) {
            const size_t first = k * share, last = std::min(first + share, pairs.size());
            sums[k] = period ? sum_over<DilationSum>(pairs, first, last, period, ring, terms, job)
                             : sum_over<CountSum>(pairs, first, last, period, ring, terms, job);
            ++job.done;
        });
        for (const auto& sum : sums) accumulate(results, index, sum);
    }
    return results;
}

}  // namespace ehrhart
