#include "residues/signed_clusters.hpp"

namespace ehrhart {
namespace {

// The class of a cell has a bit for each of S, I and J that has an odd number of minus places.
constexpr size_t sign_classes = 8;

// Lists the positions below `count` that pass a test. A branch here would be hard to predict.
template <class Test>
std::span<const Position> select(size_t count, std::vector<Position>& room, Test passes) {
    if (room.size() < count) room.resize(count);
    size_t found = 0;
    for (size_t at = 0; at < count; ++at) {
        room[found] = at;
        found += passes(at) != 0;
    }
    return {room.data(), found};
}

}  // namespace

// The flow of a cell to a place is the sum of the vectors of its states that face the place. The
// poles outside count with the opposite sign.
inline void ClusterDesk::take_flow(const Ring& ring, const SignedSheet& sheet, size_t cell,
                                   Lasts earlier, const Residues* vectors, size_t length) {
    const bool is_inside = sheet.inside[cell];
    const int count = std::popcount(sheet.facing(cell, earlier));
    const int passed = is_inside ? 0 : std::popcount(sheet.states[cell]) - count;
    const Residues* first = vectors + size_t(sheet.firsts[cell] + passed) * length;
    const Lanes keeps_sign = splat(-uint64_t(is_inside)), changes_sign = splat(is_inside - 1ull);
    for (size_t e = 0; e < length; ++e) {
        Lanes sum = widen(first[e]);
        for (int t = 1; t < count; ++t) sum = ring.add(sum, widen(first[t * length + e]));
        flow_[e] = (sum & keeps_sign) + (ring.negate(sum) & changes_sign);
    }
}

// Each power is a product of two halves, so that few products wait for each other.
inline void ClusterDesk::take_powers(const Ring& ring, Lanes exponent, int highest) {
    Lanes* const powers = powers_.data();
    powers[0] = ring.one();
    powers[1] = exponent;
    for (int n = 2; n <= highest; ++n) powers[n] = ring.multiply(powers[n / 2], powers[n - n / 2]);
}

void ClusterDesk::list_moments(const Stage& stage, const SignedSheet& source, Lasts earlier,
                               size_t length) {
    const Ring ring = stage.reduced.ring;
    const Moments& moments = stage.maps.clusters[stage.k - 1].merged;
    const size_t width = source.Js.size(),
                 vector_length = stage.maps.clusters[stage.k - 2].length();
    flow_.resize(vector_length);
    powers_.resize(moments.highest_power + 1);
    slots_.assign((source.Is.size() + 1) * width, 0);
    moments_.reserve((source.states.size() + 1) * length);
    std::fill_n(moments_.entries(), length, Residues{});
    uint32_t slot = 0;
    for (size_t row = 0; row < source.Is.size(); ++row) {
        const Lanes of_row = ring.subtract(stage.a[source.Is[row]], stage.c[source.S]);
        const auto flows = [&](size_t at) { return source.facing(row * width + at, earlier); };
        for (size_t column : select(width, columns_, flows)) {
            const size_t cell = row * width + column;
            take_flow(ring, source, cell, earlier, stage.smaller, vector_length);
            take_powers(ring, ring.add(of_row, stage.b[source.Js[column]]), moments.highest_power);
            slots_[cell] = ++slot;
            Residues* moment = moments_.entries() + slot * length;
            moment[length - 1] = {};
            for (const auto& [entry, power] : moments.list)
                *moment++ = narrow(ring.multiply(flow_[entry], powers_[power]));
        }
    }
}

// The sum over i is shared by the states of a row. Both sums alternate in sign.
void ClusterDesk::merge(const Stage& stage, const SignedSheet& sheet, const Link& link) {
    const Ring ring = stage.reduced.ring;
    const SignedSheet& source = stage.states.levels[stage.k - 1].sheets[link.source];
    const ClusterMaps& maps = stage.maps.clusters[stage.k - 1];
    const size_t count = maps.merged.list.size(), length = count + count % 2;
    const size_t k = stage.k, members_of_I = stage.states.has_a ? k : 1;
    const size_t width = source.Js.size(), columns = sheet.Js.size();
    list_moments(stage, source, link.earlier, length);
    over_i_.reserve((width + 1) * length);
    over_j_.reserve(length);
    std::fill_n(over_i_.entries() + width * length, length, Residues{});
    arguments_.resize(std::max(arguments_.size(), count));
    results_.resize(std::max(results_.size(), maps.length()));
    const Adder adder(moments_.entries(), over_i_.entries(), length, narrow(ring.primes()));
    std::vector<Position> live_columns;
    Term terms[most_indices];
    for (size_t row = 0; row < sheet.Is.size(); ++row) {
        const Lasts* states = &sheet.states[row * columns];
        const auto live =
            select(columns, live_columns, [&](size_t at) { return states[at] & link.last; });
        if (live.empty()) continue;
        is_asked_.assign(width + 1, false);
        for (size_t column : live)
            for (size_t t = 0; t < k; ++t) is_asked_[link.smaller_Js[column * k + t]] = true;
        const Position* smaller_Is = &link.smaller_Is[row * members_of_I];
        for (size_t column : select(width, columns_, [&](size_t at) { return is_asked_[at]; })) {
            for (size_t t = 0; t < members_of_I; ++t)
                terms[t] =
                    Term::of(slots_[smaller_Is[t] * width + column], false).negated_if(t % 2);
            adder.add_up({terms, members_of_I}, over_i_.entries() + column * length);
        }
        const Lanes of_row = ring.subtract(stage.a[sheet.Is[row]], stage.c[sheet.S]);
        for (size_t column : live) {
            for (size_t t = 0; t < k; ++t) {
                const bool is_negative = t % 2 != link.is_negative;
                terms[t] = Term::of(link.smaller_Js[column * k + t], true).negated_if(is_negative);
            }
            adder.add_up({terms, k}, over_j_.entries());
            const size_t b = waiting_.size();
            for (size_t e = 0; e < count; ++e) arguments_[e][b] = widen(over_j_.entries()[e]);
            exponents_[b] = ring.add(of_row, stage.b[sheet.Js[column]]);
            const Lasts earlier_states = states[column] & link.earlier;
            waiting_.push_back(sheet.firsts[row * columns + column] +
                               std::popcount(earlier_states));
            if (waiting_.size() == batch_size) finish_batch(stage);
        }
    }
    if (!waiting_.empty()) finish_batch(stage);
}

void ClusterDesk::finish_batch(const Stage& stage) {
    const size_t length = stage.maps.clusters[stage.k - 1].length();
    stage.reduced.merges[stage.k - 1].apply(exponents_, arguments_.data(), results_.data());
    for (size_t b = 0; b < waiting_.size(); ++b) {
        Residues* vector = stage.vectors + waiting_[b] * length;
        for (size_t e = 0; e < length; ++e) vector[e] = narrow(results_[e][b]);
    }
    waiting_.clear();
}

// Adds the moments of the flows from one row of a sheet to the ground.
void ClusterDesk::add_moments(const Stage& stage, const SignedSheet& sheet, size_t row,
                              const Block& block) {
    const Ring ring = stage.reduced.ring;
    const SignedStates& states = stage.states;
    const ClusterMaps& maps = stage.maps.clusters[stage.k - 1];
    const Moments& moments = maps.grounded;
    const Lanes bound = times_2_to_32(ring.primes());
    const Lanes of_row = ring.subtract(stage.a[sheet.Is[row]], stage.c[sheet.S]);
    const int row_class = states.has_odd_minuses(sheet.S) | states.has_odd_minuses(sheet.Is[row])
                                                                << 1;
    const size_t width = sheet.Js.size();
    const auto flows = [&](size_t at) {
        return sheet.facing(row * width + at, sheet.before_ground);
    };
    for (size_t at : select(width, columns_, flows)) {
        const Subset J = sheet.Js[at];
        take_flow(ring, sheet, row * width + at, sheet.before_ground, stage.vectors, maps.length());
        take_powers(ring, ring.add(of_row, stage.b[J]), moments.highest_power);
        const size_t column = block.columns[states.indices[J]];
        const int sign_class = row_class | states.has_odd_minuses(J) << 2;
        classes_used_[column] |= 1 << sign_class;
        Lanes* sum = sums_.data() + (column * sign_classes + sign_class) * moments.list.size();
        const Lanes *flow = flow_.data(), *powers = powers_.data();
        for (const auto& [entry, power] : moments.list) {
            *sum = add_product(*sum, flow[entry], powers[power], bound);
            ++sum;
        }
    }
}

// Makes argument b the sum of the moments of a column, each class with its sign.
void ClusterDesk::take_character(const Ring& ring, size_t column, Character character, size_t count,
                                 int b) {
    for (size_t e = 0; e < count; ++e) arguments_[e][b] = Lanes{};
    for (unsigned sign_class : Members(classes_used_[column])) {
        const Lanes* sums = sums_.data() + (column * sign_classes + sign_class) * count;
        const bool is_negative = std::popcount(sign_class & character) % 2;
        for (size_t e = 0; e < count; ++e) {
            Lanes& total = arguments_[e][b];
            total = is_negative ? ring.subtract(total, sums[e]) : ring.add(total, sums[e]);
        }
    }
}

void ClusterDesk::ground(const Stage& stage, Subset S, size_t row,
                         const std::vector<Summand>& summands, std::vector<BlockVectors>& transfers,
                         Job& job) {
    const Ring ring = stage.reduced.ring;
    const Block& block = stage.states.blocks[S];
    const ClusterMaps& maps = stage.maps.clusters[stage.k - 1];
    const size_t count = maps.grounded.list.size();
    flow_.resize(maps.length());
    powers_.resize(maps.grounded.highest_power + 1);
    sums_.assign(block.Js.size() * sign_classes * count, Lanes{});
    classes_used_.assign(block.Js.size(), 0);
    for (size_t number : block.sheets) {
        job.check();
        const SignedSheet& sheet = stage.states.levels[stage.k].sheets[number];
        for (size_t at = 0; at < sheet.Is.size(); ++at)
            if (stage.states.indices[sheet.Is[at]] == block.Is[row])
                add_moments(stage, sheet, at, block);
    }
    for (Lanes& sum : sums_) sum = ring.settle(sum);

    arguments_.resize(std::max(arguments_.size(), count));
    auto used = select(block.Js.size(), columns_, [&](size_t at) { return classes_used_[at]; });
    while (!used.empty()) {
        const auto batch = used.first(std::min<size_t>(batch_size, used.size()));
        used = used.subspan(batch.size());
        for (size_t run = 0; run < transfers.size(); ++run) {
            const int point = run % ground_points;
            const Character character = summands[run / ground_points].characters[point];
            const size_t length = transfers[run].length(S);
            results_.resize(std::max(results_.size(), length));
            for (size_t b = 0; b < batch.size(); ++b)
                take_character(ring, batch[b], character, count, b);
            const HornerMap& map = stage.reduced.transfers[point][stage.k - 1];
            map.apply(exponents_, arguments_.data(), results_.data());
            for (size_t b = 0; b < batch.size(); ++b) {
                Residues* matrices = transfers[run].use(S, row, batch[b]);
                for (size_t e = 0; e < length; ++e) matrices[e] = narrow(results_[e][b]);
            }
        }
    }
}

}  // namespace ehrhart
