#include "residues/signed_values.hpp"

#include "residues/evaluators.hpp"
#include "residues/grounding.hpp"
#include "residues/merging.hpp"

namespace ehrhart::residues {
namespace {

constexpr size_t least_shared_states = 1 << 12;  // fewer are done before a thread has started

// Evaluates the recursion again and again in the same memory.
class SignedEvaluator {
public:
    SignedEvaluator(const SignedStates& states, const KeptMaps& maps, int threads, Job& job)
        : states_(states),
          maps_(maps.rational),
          first_(*maps.first),
          job_(job),
          mergers_(threads),
          grounders_(threads) {
        // Each level is kept until the next is done, so odd and even levels take turns.
        for (size_t k = 1; k < states.levels.size(); ++k) {
            const size_t entries = states.levels[k].states * maps.rational.clusters[k - 1].length();
            kept_[k % 2].reserve(entries + entries % 2);
        }
    }

    Lanes value(const SignedPoint& point, const Ring& ring) {
        const bool is_first = &ring == &first_.ring;
        if (!is_first && (!own_ || &own_->ring != &ring)) own_.emplace(maps_, ring);
        reduced_ = is_first ? &first_ : &*own_;
        std::vector<BlockVectors> runs = transfers(point);
        const auto join = [&](size_t run, size_t) {
            const std::vector<size_t>& lengths = maps_.ground_lengths[run % ground_points];
            runs[run] = grounded_sets(states_, runs[run], lengths, ring, job_);
        };
        share_out(runs.size(), states_.levels[states_.levels.size() / 2].states, join);
        Lanes total{};
        for (size_t s = 0; s < point.summands.size(); ++s) {
            const Summand& summand = point.summands[s];
            const Lanes term = paired(states_, runs[ground_points * s], runs[ground_points * s + 1],
                                      summand.odd, *reduced_);
            total = summand.is_negative ? ring.subtract(total, term) : ring.add(total, term);
        }
        return total;
    }

private:
    // The transfer matrices of all clusters, in one run for each summand and ground point.
    std::vector<BlockVectors> transfers(const SignedPoint& point) {
        std::vector<BlockVectors> runs;
        for (size_t run = 0; run < ground_points * point.summands.size(); ++run) {
            std::vector<size_t> lengths{0};
            for (const ClusterMaps& cluster : maps_.clusters)
                lengths.push_back(cluster.transfers[run % ground_points].rows);
            runs.emplace_back(states_, lengths);
        }
        Stage stage{states_, maps_, *reduced_, sums(point, 0), sums(point, 1), sums(point, 2)};
        for (size_t k = 1; k < states_.levels.size(); ++k) {
            stage.k = k;
            stage.smaller = stage.vectors;
            stage.vectors = kept_[k % 2].entries();
            if (k == 1)
                std::fill_n(stage.vectors, states_.levels[1].states, narrow(reduced_->ring.one()));
            else merge_level(stage);
            ground_level(stage, point.summands, runs);
        }
        return runs;
    }

    // The sums of the first, second or third sequence over each set of places.
    std::vector<Lanes> sums(const SignedPoint& point, int sequence) const {
        const Ring& ring = reduced_->ring;
        const int places = 2 * states_.r;
        std::vector<Lanes> entries(places);
        for (const std::vector<int64_t>& row : point.digits)
            for (int i = 0; i < places; ++i)
                entries[i] = ring.append(entries[i], row[sequence * places + i]);
        return subset_sums(entries.data(), places,
                           [&](Lanes x, Lanes y) { return ring.add(x, y); });
    }

    void merge_level(const Stage& stage) {
        const SignedLevel& level = states_.levels[stage.k];
        share_out(level.sheets.size(), level.states, [&](size_t number, size_t thread) {
            const SignedSheet& sheet = level.sheets[number];
            for (const Link& link : sheet.links) {
                job_.check();
                mergers_[thread].merge(stage, sheet, link);
            }
            job_.done += sheet.states.size() * maps_.clusters[stage.k - 1].merged.size();
        });
    }

    void ground_level(const Stage& stage, const std::vector<Summand>& summands,
                      std::vector<BlockVectors>& runs) {
        std::vector<std::pair<Subset, size_t>> rows;
        for (Subset S = 1; S <= states_.all(); ++S) {
            if (std::popcount(S) != stage.k) continue;
            for (size_t row = 0; row < states_.blocks[S].Is.size(); ++row)
                rows.emplace_back(S, row);
        }
        share_out(rows.size(), states_.levels[stage.k].states, [&](size_t index, size_t thread) {
            const auto [S, row] = rows[index];
            grounders_[thread].ground(stage, S, row, summands, runs, job_);
        });
    }

    void share_out(size_t count, size_t states, const std::function<void(size_t, size_t)>& body) {
        if (mergers_.size() > 1 && states > least_shared_states) return job_.for_each(count, body);
        for (size_t index = 0; index < count; ++index) body(index, 0);
    }

    const SignedStates& states_;
    const SignedMaps& maps_;
    const ReducedMaps& first_;
    Job& job_;
    std::vector<Merger> mergers_;  // for each thread
    std::vector<Grounder> grounders_;
    GrowingVectors kept_[2];
    std::optional<ReducedMaps> own_;  // of a later ring
    const ReducedMaps* reduced_ = nullptr;
};

}  // namespace

KeptMaps::KeptMaps(SignedMaps maps)
    : rational(std::move(maps)), first(std::make_shared<ReducedMaps>(rational, ring_at(0))) {}

std::vector<std::vector<Residues>> signed_values(const SignedStates& states, const KeptMaps& maps,
                                                 const std::vector<SignedPoint>& points,
                                                 int doublings, bool side_by_side, Job& job) {
    std::vector<std::vector<Residues>> values;
    std::vector<std::pair<size_t, size_t>> tasks;  // ring and point
    for (size_t p = 0; p < points.size(); ++p) {
        values.emplace_back(points[p].rings);
        for (size_t ring = 0; ring < points[p].rings; ++ring) tasks.emplace_back(ring, p);
    }
    std::sort(tasks.begin(), tasks.end());  // so that the maps of a ring serve many points
    for (size_t k = 1; k < states.levels.size(); ++k)
        job.total +=
            tasks.size() * states.levels[k].cells * maps.rational.clusters[k - 1].merged.size();

    const auto evaluate = [&](SignedEvaluator& evaluator, size_t index) {
        const auto [number, p] = tasks[index];
        const Ring& ring = ring_at(number);
        Lanes value = evaluator.value(points[p], ring);
        for (int t = 0; t < doublings; ++t) value = ring.add(value, value);
        values[p][number] = ring.residues(value);
    };
    evaluate_each<SignedEvaluator>(tasks.size(), side_by_side, job, evaluate, states, maps);
    return values;
}

}  // namespace ehrhart::residues
