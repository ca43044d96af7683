#include "tables/walk.hpp"

namespace ehrhart {
namespace {

// A list that is filled in runs of fixed length and then cut back, because a loop over a short
// run of unforeseeable length costs more in mispredicted branches than the surplus does.
class Runs {
public:
    static constexpr uint32_t run = 8;

    void append(uint32_t count, auto entry) {
        if (size + count + run > entries_.size()) entries_.resize(2 * (size + count + run));
        uint32_t* __restrict const end = entries_.data() + size;
        uint32_t done = 0;
        do {
            for (uint32_t k = 0; k < run; ++k) end[size_t(done) + k] = entry(done, k);
        } while ((done += run) < count);
        size += count;
    }

    uint32_t* begin() { return entries_.data(); }
    uint32_t* end() { return begin() + size; }

    size_t size = 0;

private:
    Table::Indices entries_ = Table::Indices(512);
};

}  // namespace

Walk::Walk(const Table& table)
    : table_(table),
      tiles_(table.wall_count() / tile + 1),
      always_(2 * table.wall_count()),
      first_(table.bases.size()),
      edges_(table.edges) {
    if (table.wall_count() >> 15) throw std::length_error("the walls are too many for a table");
    for (size_t k = 0; k < table.walls.size(); ++k) {
        const size_t wall = k / table.system.parameters;
        tiles_[wall / tile][k % table.system.parameters][wall % tile] = table.walls[k];
    }
    for (size_t basis = 0; basis < first_.size(); ++basis) {
        const auto conditions = table.conditions_of(basis);
        for (size_t k = 0; k < 4; ++k)
            first_[basis][k] = k < conditions.size() ? conditions[k] : always_;
    }
    edges_.resize(edges_.size() + Runs::run);
}

// Carrying upwards rounds down, so the last carry has the sign of the whole number. Walls have
// entries below 2^7, so no sum leaves 32 bits.
void Walk::judge(const Parameters& parameters, std::vector<uint8_t>& truth) const {
    truth.resize(2 * tile * tiles_.size());
    const bool has_offset = parameters.offset != Form{};
    const int count = table_.system.parameters;
    uint8_t* next = truth.data();
    for (const auto& walls : tiles_) {
        std::array<int32_t, tile> carry{};
        const auto add = [&](const Form& digits, int shift) {
            for (int i = 0; i < count; ++i)
                for (size_t wall = 0; wall < tile; ++wall)
                    carry[wall] += digits[i] * walls[i][wall];
            for (int32_t& entry : carry) entry >>= shift;
        };
        if (has_offset) add(parameters.offset, 31);
        for (const Form& limb : parameters.limbs) add(limb, Parameters::limb_bits);
        for (int32_t entry : carry) *next++ = entry >= 0, *next++ = entry < 0;
    }
}

Table::Indices Walk::active(const Parameters& parameters) const {
    std::vector<uint8_t> truth;
    judge(parameters, truth);
    const auto holds = [truth = truth.data()](uint32_t condition) { return truth[condition]; };
    Table::Indices found;
    if (!std::ranges::all_of(table_.boundary, holds)) return found;
    found.reserve(1024);

    Runs groups, candidates;
    groups.append(1, [](uint32_t, uint32_t) { return 0; });
    while (groups.size) {
        candidates.size = 0;
        for (uint32_t group : groups) {
            const uint32_t first = table_.first_basis[group];
            __builtin_prefetch(&first_[first]);
            candidates.append(table_.first_basis[group + 1] - first,
                              [&](uint32_t done, uint32_t k) { return first + done + k; });
        }
        uint32_t* likely = candidates.begin();
        for (uint32_t basis : candidates) {
            const auto [a, b, c, d] = first_[basis];
            *likely = basis;
            likely += holds(a) & holds(b) & holds(c) & holds(d);
        }
        candidates.size = likely - candidates.begin();
        for (uint32_t basis : candidates) __builtin_prefetch(&edges_[table_.first_edge[basis]]);
        groups.size = 0;
        for (uint32_t basis : candidates) {
            if (first_[basis].back() != always_ &&
                !std::ranges::all_of(table_.conditions_of(basis), holds))
                continue;
            found.push_back(basis);
            const uint32_t* const edges = &edges_[table_.first_edge[basis]];
            groups.append(table_.first_edge[basis + 1] - table_.first_edge[basis],
                          [&](size_t done, size_t k) { return edges[done + k]; });
        }
    }
    if (found.empty()) throw std::logic_error("the table lacks an optimal basis");
    return found;
}

}  // namespace ehrhart
