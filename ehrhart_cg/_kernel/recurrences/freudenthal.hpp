// Freudenthal's recurrence for a function m that is invariant under a group of reflections:
//
//     (|top + rho|^2 - |x + rho|^2) m(x) = 2 sum over roots a and k > 0 of (x + ka, a) m(x + ka),
//
// where rho is all ones and m(top) = 1. The sum over k is the *tail* of x along a. Each tail is
// kept, so the next takes one step.
#pragma once

#include <numeric>

#include "recurrences/support.hpp"

namespace ehrhart::recurrences {

class Freudenthal {
public:
    explicit Freudenthal(const Support& support)
        : support_(support), group_(support.group), roots_(group_.roots.size()) {}

    // The value of m at each point of a complete support.
    Naturals solve(Job& job) && {
        const size_t count = support_.points.size();
        std::vector<uint32_t> order(count);
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](uint32_t index) { return support_.deficits[index]; });
        tails_.resize(count * roots_);
        values_.resize(count);
        values_.set_one(0);
        job.total = count;
        for (size_t done = 1; done < count; ++done) {
            if (done % points_per_check == 0) {
                job.done = done;
                job.check();
            }
            const size_t index = order[done];
            // A tail on a wall is that of a higher root, so the higher roots come first.
            for (size_t a = roots_; a-- > 0;) {
                find_tail(index, a);
                values_.add(index, tails_, index * roots_ + a, 2);
            }
            values_.divide(index, support_.divisors[index]);
        }
        return std::move(values_);
    }

    // About how many tails need a look-up, from a few points that are spread over the list.
    double sample_lookups() const {
        const size_t count = support_.points.size();
        const size_t stride = count / sampled_points + 1;
        size_t sampled = 0, lookups = 0;
        for (size_t index = stride / 2; index < count; index += stride) {
            ++sampled;
            for (const Reflections::Root& root : group_.roots)
                if (!wall_of(index, root) &&
                    !leaves_support(index, root, product_after_step(index, root)))
                    ++lookups;
        }
        return double(lookups) * count / sampled;
    }

private:
    static constexpr size_t sampled_points = 8;

    void find_tail(size_t index, size_t a) {
        const Reflections::Root& root = group_.roots[a];
        const size_t tail = index * roots_ + a;
        if (const auto wall = wall_of(index, root)) {
            tails_.add(tail, tails_, index * roots_ + root.images[*wall]);
            return;
        }
        const int64_t product = product_after_step(index, root);
        if (leaves_support(index, root, product)) return;
        const View x = support_.points[index];
        for (size_t i = 0; i < group_.rank; ++i) next_[i] = x[i] + root.vector[i];
        size_t image = a;
        group_.straighten(next_, [&](size_t i) { image = group_.roots[image].images[i]; });
        const size_t above = support_.points.find(next_);
        if (above == PointSet::absent) return;
        tails_.add(tail, tails_, above * roots_ + image);
        tails_.add(tail, values_, above, product);
    }

    // A reflection that fixes the point and raises the root, if there is one.
    std::optional<uint32_t> wall_of(size_t index, const Reflections::Root& root) const {
        for (const uint32_t i : root.negative)
            if (support_.points[index][i] == 0) return i;
        return std::nullopt;
    }

    // Whether x + a is longer than the top, given 2 (x + a, a).
    bool leaves_support(size_t index, const Reflections::Root& root, int64_t product) const {
        return 2 * (product - root.norm) > support_.deficits[index];
    }

    // 2 (x + a, a)
    int64_t product_after_step(size_t index, const Reflections::Root& root) const {
        const View x = support_.points[index];
        int64_t product = 2 * root.norm;
        for (const uint32_t i : root.support)
            product += root.combination[i] * group_.roots[i].norm * x[i];
        return product;
    }

    const Support& support_;
    const Reflections& group_;
    const size_t roots_;
    Naturals values_, tails_;
    Point next_ = Point(group_.rank);
};

}  // namespace ehrhart::recurrences
