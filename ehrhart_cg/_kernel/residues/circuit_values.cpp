#include "residues/circuit_values.hpp"

#include <utility>

#include "residues/cluster_step.hpp"
#include "residues/evaluators.hpp"
#include "residues/signed_sums.hpp"

namespace ehrhart::residues {
namespace {

constexpr size_t entries_between_checks = 1 << 18;
constexpr size_t entries_in_the_cache = 1 << 15;  // half a megabyte
constexpr size_t least_shared_entries = 1 << 15;  // fewer are added before a thread has started

// What one thread needs for any sheet.
struct Desk {
    Desk(size_t partial_entries, size_t length)
        : partial_sums(partial_entries), sum(length), larger(length), integrals(length) {}

    Vectors partial_sums, sum;
    std::vector<Batch> larger, integrals;  // what goes into a cluster step, and what comes out
    std::vector<Sum> waiting;              // the states of the next batch
    size_t unreported = 0;
};

// Evaluates the circuit again and again in the same memory.
class Evaluator {
public:
    Evaluator(const Circuit& circuit, int threads, Job& job)
        : circuit_(circuit),
          n_(circuit.levels.size() - 1),
          job_(job),
          kept_{Vectors(circuit.entries_kept(0)), Vectors(circuit.entries_kept(1))} {
        size_t partial_entries = 0;
        for (int k = 1; k < n_; ++k) {
            const size_t entries = circuit.levels[k].partial_sums * circuit.lengths[k + 1];
            partial_entries = std::max(partial_entries, entries);
        }
        const size_t longest = *std::max_element(circuit.lengths.begin(), circuit.lengths.end());
        for (int thread = 0; thread < threads; ++thread)
            desks_.emplace_back(partial_entries, longest);
    }

    Residues value(const Task& task, const std::vector<const Maps*>& kept) {
        const Ring& ring = ring_at(task.ring);
        if (task.ring >= kept.size() && ring_ != &ring) own_maps_.emplace(n_, ring, job_);
        maps_ = task.ring < kept.size() ? kept[task.ring] : &*own_maps_;
        ring_ = &ring;
        take_subset_sums(*task.point);

        // Once all variables have merged, the integral is 1.
        vectors_of(n_)[0] = narrow(ring.one());
        vectors_of(n_)[1] = {};
        for (int k = n_ - 1; k > 0; --k) {
            const Level& level = circuit_.levels[k];
            const auto fill = [&](size_t index, size_t thread) {
                fill_sheet(k, level.sheets[index], desks_[thread]);
            };
            if (desks_.size() > 1 && level.terms * circuit_.lengths[k + 1] > least_shared_entries)
                job_.for_each(level.sheets.size(), fill);
            else
                for (size_t index = 0; index < level.sheets.size(); ++index) fill(index, 0);
        }
        Residues* answer = desks_[0].sum.entries();
        adder(1, desks_[0]).add_up(circuit_.answer, answer);
        return ring.residues(widen(answer[0]));
    }

private:
    void take_subset_sums(const Digits& digits) {
        std::vector<Lanes> entries(3 * n_);
        for (const std::vector<int64_t>& row : digits)
            for (int i = 0; i < 3 * n_; ++i) entries[i] = ring_->append(entries[i], row[i]);
        const auto add = [&](Lanes x, Lanes y) { return ring_->add(x, y); };
        a_ = subset_sums(&entries[0], n_, add);
        b_ = subset_sums(&entries[n_], n_, add);
        c_ = subset_sums(&entries[2 * n_], n_, add);
    }

    Residues* vectors_of(int k) const { return kept_[k % 2].entries(); }

    Adder adder(int k, const Desk& desk) const {
        const Residues primes = narrow(ring_->primes());
        return {vectors_of(k), desk.partial_sums.entries(), circuit_.lengths[k], primes};
    }

    void fill_sheet(int k, const Sheet& sheet, Desk& desk) const {
        const Adder next = adder(k + 1, desk);
        const bool is_far = circuit_.levels[k + 1].states * next.length > entries_in_the_cache;
        std::span<const Term> terms = sheet.terms;
        for (const Sum& sum : sheet.sums) {
            Residues* total = sum.is_partial()
                                  ? desk.partial_sums.entries() + sum.place * next.length
                                  : desk.sum.entries();
            if (is_far) next.prefetch(terms, sum.terms);
            next.add_up(terms.first(sum.terms), total);
            terms = terms.subspan(sum.terms);
            count(next.length, desk);
            if (sum.is_partial()) continue;
            for (size_t e = 0; e < next.length; ++e)
                desk.larger[e][desk.waiting.size()] = widen(total[e]);
            desk.waiting.push_back(sum);
            if (desk.waiting.size() == batch_size) take_step(k, sheet.S, desk);
        }
        if (!desk.waiting.empty()) take_step(k, sheet.S, desk);
    }

    // The exponent is E = a_I + b_J - c_S - 1 - k (k - 1) / 2.
    void take_step(int k, Subset S, Desk& desk) const {
        const Lanes taken = ring_->add(c_[S], ring_->from(1 + k * (k - 1) / 2));
        Batch exponents{};
        for (size_t b = 0; b < desk.waiting.size(); ++b) {
            const Sum& state = desk.waiting[b];
            exponents[b] = ring_->subtract(ring_->add(a_[state.I], b_[state.J]), taken);
        }
        maps_->steps[k - 1].apply(exponents, desk.larger.data(), desk.integrals.data());
        const size_t length = circuit_.lengths[k];
        for (size_t b = 0; b < desk.waiting.size(); ++b) {
            Residues* vector = vectors_of(k) + desk.waiting[b].place * length;
            for (size_t e = 0; e < length; ++e) vector[e] = narrow(desk.integrals[e][b]);
        }
        count(desk.waiting.size() * length * circuit_.lengths[k + 1], desk);
        desk.waiting.clear();
    }

    // Progress is counted in entries: those of each sum, and those of each map that is applied.
    void count(size_t entries, Desk& desk) const {
        desk.unreported += entries;
        if (desk.unreported < entries_between_checks) return;
        job_.done += std::exchange(desk.unreported, 0);
        job_.check();
    }

    const Circuit& circuit_;
    const int n_;
    Job& job_;
    Vectors kept_[2];  // the states of an even level and of an odd one
    std::vector<Desk> desks_;
    const Ring* ring_ = nullptr;
    const Maps* maps_ = nullptr;
    std::optional<Maps> own_maps_;
    std::vector<Lanes> a_, b_, c_;  // the sums over each subset
};

}  // namespace

Maps::Maps(int n, const Ring& ring, Job& job) {
    for (int k = 1; k < n; ++k) steps.emplace_back(ring, k, n - k, job);
}

Maps::Maps(Maps&&) = default;
Maps::~Maps() = default;

size_t Maps::products(int k) const { return steps.at(k - 1).products(); }

std::vector<Residues> circuit_values(const Circuit& circuit, const std::vector<Task>& tasks,
                                     const std::vector<const Maps*>& kept, bool side_by_side,
                                     Job& job) {
    for (size_t k = 1; k + 1 < circuit.levels.size(); ++k) {
        size_t vectors = circuit.levels[k].states * circuit.lengths[k];
        for (const Sheet& sheet : circuit.levels[k].sheets) vectors += sheet.sums.size();
        job.total += tasks.size() * vectors * circuit.lengths[k + 1];
    }
    std::vector<Residues> values(tasks.size());
    const auto evaluate = [&](Evaluator& evaluator, size_t index) {
        values[index] = evaluator.value(tasks[index], kept);
    };
    evaluate_each<Evaluator>(tasks.size(), side_by_side, job, evaluate, circuit);
    return values;
}

}  // namespace ehrhart::residues
