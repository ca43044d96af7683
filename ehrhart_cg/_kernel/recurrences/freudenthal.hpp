// Freudenthal's recurrence for a function m that is invariant under a group of reflections:
//
//     (|top + rho|^2 - |x + rho|^2) m(x) = 2 sum over roots a and k > 0 of (x + ka, a) m(x + ka),
//
// where rho is all ones and m(top) = 1. Each inner sum is kept, so the next takes one step.
#pragma once

#include <numeric>

#include "recurrences/reflections.hpp"

namespace ehrhart::recurrences {

struct Freudenthal {
    const Reflections& group;
    PointSet points;               // the nonnegative vectors of the support
    std::vector<int64_t> deficit;  // 2 (|top|^2 - |x|^2)
    Naturals values;

    // Only the vectors top - d * matrix with d at most max_depth are found.
    Freudenthal(const Reflections& group, const Point& top, const Point& max_depth, size_t limit,
                Job& job)
        : group(group), points(group.rank, limit / group.roots.size() + 1), deficit{0} {
        const size_t rank = group.rank;
        Point depths(rank);
        std::vector<int64_t> divisors{0};
        points.insert(top);
        group.descend(points, job, [&](View x, size_t parent, const Reflections::Root& root) {
            for (const uint32_t i : root.support)
                if (depths[parent * rank + i] + root.combination[i] > max_depth[i]) return false;
            deficit.push_back(0);
            divisors.push_back(0);
            for (size_t i = 0; i < rank; ++i) {
                depths.push_back(depths[parent * rank + i] + root.combination[i]);
                deficit.back() += depths.back() * group.roots[i].norm * (top[i] + x[i]);
                divisors.back() += depths.back() * group.roots[i].norm * (top[i] + x[i] + 2);
            }
            return true;
        });
        solve(divisors, job);
    }

    // The number of the nonnegative vector in the orbit of x, which x becomes.
    uint32_t locate(Point& x) const {
        group.straighten(x, [](size_t) {});
        return points.find(x);
    }

private:
    void solve(const std::vector<int64_t>& divisors, Job& job) {
        std::vector<uint32_t> order(points.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](uint32_t index) { return deficit[index]; });
        const size_t count = group.roots.size();
        Naturals tails(points.size() * count);
        values.resize(points.size());
        values.set_one(0);
        Point next(group.rank);
        job.total = points.size();
        for (size_t done = 1; done < order.size(); ++done) {
            if (done % 16 == 0) job.done = done, job.check();
            const size_t index = order[done];
            const View x = points[index];
            for (size_t a = count; a-- > 0; values.add(index, tails, index * count + a, 2)) {
                const Reflections::Root& root = group.roots[a];
                // A reflection that fixes x takes this sum to one that is known.
                const auto wall = std::ranges::find(root.negative, 0, [&](auto i) { return x[i]; });
                if (wall != root.negative.end()) {
                    tails.add(index * count + a, tails, index * count + root.images[*wall]);
                    continue;
                }
                for (size_t i = 0; i < group.rank; ++i) next[i] = x[i] + root.vector[i];
                int64_t product = 0;
                for (const uint32_t i : root.support)
                    product += root.combination[i] * group.roots[i].norm * next[i];
                if (2 * (product - root.norm) > deficit[index]) continue;  // longer than top
                size_t image = a;
                group.straighten(next, [&](size_t i) { image = group.roots[image].images[i]; });
                const size_t above = points.find(next);
                if (above == PointSet::absent) continue;
                tails.add(index * count + a, tails, above * count + image);
                tails.add(index * count + a, values, above, product);
            }
            values.divide(index, divisors[index]);
        }
    }
};

}  // namespace ehrhart::recurrences
