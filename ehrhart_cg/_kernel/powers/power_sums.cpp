#include "powers/power_sums.hpp"

#include "arithmetic/ring.hpp"

namespace ehrhart {
namespace {

constexpr size_t block_size = 12;  // this many products add up before they must be reduced

using Block = std::array<Lanes, block_size>;  // one number of each form of a block

// The number of monomials of degree below k, for k from 0 to degree + 1.
std::vector<size_t> degree_starts(int variables, int degree) {
    std::vector<size_t> starts{0};
    size_t count = 1;  // of the monomials of degree k
    for (size_t k = 0; k <= size_t(degree); ++k) {
        starts.push_back(starts.back() + count);
        count = count * (variables + k) / (k + 1);
    }
    return starts;
}

// Adds blocks of forms to its sums, along the tree in which a child has one more variable.
class Accumulator {
public:
    Accumulator(const Ring& ring, int variables, int degree)
        : ring_(ring),
          variables_(variables),
          degree_(degree),
          starts_(degree_starts(variables, degree)),
          columns_(variables + degree + 1) {}

    std::vector<Residues> sums;  // empty until the first block

    void add(std::span<const Residues> records) {
        sums.resize(starts_.back());
        std::ranges::fill(columns_, Block{});
        for (size_t i = 0; i < records.size(); ++i)
            columns_[i % columns_.size()][i / columns_.size()] = widen(records[i]);
        Block ones;
        ones.fill(ring_.one());
        next_ = starts_;
        add_to_next(0, ones, weights(0));
        if (degree_ > 0) add_children(ones, 1, 0);
    }

private:
    const Block& weights(int degree) const { return columns_[variables_ + degree]; }

    Block times(const Block& a, const Block& b) const {
        Block result;
        for (size_t f = 0; f < block_size; ++f) result[f] = ring_.multiply(a[f], b[f]);
        return result;
    }

    void add_to_next(int degree, const Block& a, const Block& b) {
        Lanes total{};
        for (size_t f = 0; f < block_size; ++f) total = total + product(a[f], b[f]);
        Residues& sum = sums[next_[degree]];
        ++next_[degree];
        sum = narrow(ring_.add(widen(sum), ring_.settle(total)));
    }

    void add_children(const Block& parent, int degree, int first_variable) {
        const Block weighted = times(parent, weights(degree));
        for (int v = first_variable; v < variables_; ++v) {
            add_to_next(degree, weighted, columns_[v]);
            if (degree < degree_) add_children(times(parent, columns_[v]), degree + 1, v);
        }
    }

    const Ring& ring_;
    const int variables_, degree_;
    const std::vector<size_t> starts_;
    std::vector<size_t> next_;  // for each degree, the monomial that the tree reaches next
    std::vector<Block> columns_;
};

// A signed big-endian number whose length is a multiple of four bytes.
Lanes read_number(const Ring& ring, std::span<const uint8_t> bytes) {
    Lanes value{};
    for (size_t at = 0; at < bytes.size(); at += 4) {
        uint32_t digit = 0;
        for (uint8_t byte : bytes.subspan(at, 4)) digit = (digit << 8) | byte;
        if (at == 0) value = ring.from(int32_t(digit));  // the first digit has the sign
        else value = ring.append(value, digit);
    }
    return value;
}

}  // namespace

std::optional<std::vector<Residues>> read_records(const Ring& ring, std::span<const uint8_t> bytes,
                                                  size_t width, int variables, int degree) {
    std::vector<Residues> records;
    const auto next = [&] {
        const Lanes number = read_number(ring, bytes.first(width));
        bytes = bytes.subspan(width);
        return number;
    };
    while (bytes.size() >= width * (variables + degree + 2)) {
        const Lanes denominator = next();
        if (!Ring::is_unit(denominator)) return std::nullopt;
        const Lanes inverse = ring.inverse(denominator);
        for (int v = 0; v < variables; ++v) records.push_back(narrow(next()));
        for (int k = 0; k <= degree; ++k) records.push_back(narrow(ring.multiply(next(), inverse)));
    }
    return records;
}

std::vector<Residues> power_sums(const Ring& ring, std::span<const Residues> records, int variables,
                                 int degree, Job& job) {
    const size_t stride = block_size * (variables + degree + 1);
    const size_t blocks = (records.size() + stride - 1) / stride;
    std::vector<Accumulator> workers(job.threads, Accumulator(ring, variables, degree));
    job.done = 0;
    job.total = blocks;
    job.for_each(blocks, [&](size_t block, size_t worker) {
        const auto rest = records.subspan(block * stride);
        workers[worker].add(rest.first(std::min(stride, rest.size())));
        ++job.done;
    });
    std::vector<Residues> sums(degree_starts(variables, degree).back());
    for (const Accumulator& worker : workers)
        for (size_t i = 0; i < worker.sums.size(); ++i)
            sums[i] = narrow(ring.add(widen(sums[i]), widen(worker.sums[i])));
    for (Residues& sum : sums) sum = ring.residues(widen(sum));
    return sums;
}

}  // namespace ehrhart
