#include "tables/evaluator.hpp"

#include "tables/sums.hpp"

namespace ehrhart::tables {
namespace {

constexpr size_t terms_ahead = 12;  // how early a term is asked of the memory
constexpr size_t word_bits = 64;
constexpr uint32_t bases_between_checks = 64;

// The points of a share fit in a core's cache, and a thread gets several shares.
constexpr size_t least_share = 256, greatest_share = 2048, shares_per_thread = 4;

Evaluator::Results zeros(const System& system, int period, size_t rings) {
    const size_t integers = period ? period * (system.dimension + 1) : 1;
    return {integers, std::vector<Residues>(rings)};
}

void accumulate(Evaluator::Results& results, size_t index, const std::vector<Lanes>& sums) {
    const Ring& ring = ring_at(index);
    for (size_t k = 0; k < sums.size(); ++k) {
        Residues& total = results[k][index];
        total = narrow(ring.add(widen(total), widen(ring.residues(sums[k]))));
    }
}

template <class Sum>
std::vector<Lanes> sum_at(const Table& table, const Table::Indices& active,
                          const Parameters& parameters, int period, const Ring& ring,
                          const Terms* known) {
    const Point point(parameters, table.system.parameters, ring, table.modulus[0], 1);
    Sum sum(table.system, ring, period);
    TermMaker maker(table, ring);
    std::vector<std::unique_ptr<Term>> passing;
    std::vector<const Term*> terms(active.size());
    for (size_t k = 0; k < terms.size(); ++k) {
        if (known) {
            terms[k] = &known->at(active[k], maker);
        } else {
            passing.push_back(maker.make(active[k]));
            terms[k] = passing.back().get();
        }
    }
    for (size_t k = 0; k < terms.size(); ++k) {
        const Term* const ahead = terms[std::min(k + terms_ahead, terms.size() - 1)];
        __builtin_prefetch(ahead);
        __builtin_prefetch(ahead + 1);
        sum.add(*terms[k], point);
    }
    return sum.finish();
}

// With many points it is quicker to go through the bases, finding the points of each as bits.
template <class Sum>
std::vector<Lanes> sum_over(const Evaluator& evaluator, const Pairs& pairs, size_t first,
                            size_t last, int period, const Ring& ring, const Terms& terms,
                            Job& job) {
    const Table& table = evaluator.table;
    // Sets of points: all of them, those that meet each condition, and those of one basis.
    const size_t words = (last - first + word_bits - 1) / word_bits;
    std::vector<uint64_t> all(words);
    std::vector<uint64_t> meeting(2 * table.wall_count() * words);
    std::vector<uint64_t> inside(words);
    std::vector<Point> points;
    points.reserve(last - first);
    std::vector<uint8_t> truth;
    Parameters parameters;
    for (size_t k = 0; k < last - first; ++k) {
        const int sign = pairs.get(first + k, parameters);
        points.emplace_back(parameters, table.system.parameters, ring, table.modulus[0], sign);
        evaluator.walk.judge(parameters, truth);
        const size_t word = k / word_bits;
        const uint64_t bit = uint64_t(1) << (k % word_bits);
        all[word] |= bit;
        for (size_t wall = 0; wall < table.wall_count(); ++wall) {
            const size_t true_condition = 2 * wall + truth[2 * wall + 1];
            meeting[true_condition * words + word] |= bit;
        }
    }
    Sum sum(table.system, ring, period);
    TermMaker maker(table, ring);
    for (uint32_t basis = 0; basis < table.bases.size(); ++basis) {
        if ((basis + 1) % bases_between_checks == 0) job.check();
        inside = all;
        for (uint32_t condition : table.conditions_of(basis)) {
            const uint64_t* const bits = &meeting[condition * words];
            for (size_t word = 0; word < words; ++word) inside[word] &= bits[word];
        }
        for (size_t word = 0; word < words; ++word)
            for (const int bit : Members(inside[word]))
                sum.add(terms.at(basis, maker), points[word_bits * word + bit]);
    }
    return sum.finish();
}

}  // namespace

template class PairsOf<Parameters>;

Evaluator::~Evaluator() {
    for (auto& terms : kept_) delete terms.load();
}

const Terms* Evaluator::kept(size_t ring) const {
    if (ring >= kept_rings) return nullptr;
    return &once(kept_[ring], [&] { return std::make_unique<Terms>(table); });
}

Evaluator::Results Evaluator::at(const Parameters& parameters, int period, size_t rings,
                                 Job& job) const {
    Results results = zeros(table.system, period, rings);
    const Table::Indices active = walk.active(parameters);
    if (active.empty()) return results;
    const auto add_ring = [&](size_t ring, size_t /* worker */) {
        const auto sum = period ? sum_at<DilationSum> : sum_at<CountSum>;
        accumulate(results, ring,
                   sum(table, active, parameters, period, ring_at(ring), kept(ring)));
    };
    if (rings <= kept_rings) {  // too little work to pay for threads
        for (size_t ring = 0; ring < rings; ++ring) add_ring(ring, 0);
    } else {
        job.total = rings;
        job.for_each(rings, [&](size_t ring, size_t worker) {
            add_ring(ring, worker);
            ++job.done;
        });
    }
    return results;
}

Evaluator::Results Evaluator::over(const Pairs& pairs, int period, size_t rings, Job& job) const {
    Results results = zeros(table.system, period, rings);
    const size_t even_share = pairs.size() / (shares_per_thread * job.threads);
    const size_t share = std::clamp(even_share, least_share, greatest_share);
    const size_t shares = (pairs.size() + share - 1) / share;
    job.total = rings * shares;
    for (size_t index = 0; index < rings; ++index) {
        const Ring& ring = ring_at(index);
        const auto passing = kept(index) ? nullptr : std::make_unique<Terms>(table);
        const Terms& terms = passing ? *passing : *kept(index);
        std::vector<std::vector<Lanes>> sums(shares);
        job.for_each(shares, [&](size_t k, size_t /* worker */) {
            const size_t first = k * share;
            const size_t last = std::min(first + share, pairs.size());
            const auto sum = period ? sum_over<DilationSum> : sum_over<CountSum>;
            sums[k] = sum(*this, pairs, first, last, period, ring, terms, job);
            ++job.done;
        });
        for (const auto& sum : sums) accumulate(results, index, sum);
    }
    return results;
}

}  // namespace ehrhart::tables
