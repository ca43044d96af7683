// The support of Freudenthal's function m: the nonnegative vectors that lie below a top one.
//
// They are listed a share at a time, so that the caller learns the size of the work as it goes.
#pragma once

#include "recurrences/reflections.hpp"

namespace ehrhart::recurrences {

class Support {
public:
    const Reflections& group;
    PointSet points;                // the top comes first
    std::vector<int64_t> deficits;  // 2 (|top|^2 - |x|^2) for each point x
    std::vector<int64_t> divisors;  // the same with rho added to both

    // Only the vectors top - d * matrix with d at most max_depth are listed. The limit is on the
    // pairs of a point and a root, for each of which the recurrence keeps a sum.
    Support(const Reflections& group, const Point& top, const Point& max_depth, size_t limit)
        : group(group),
          points(group.rank, limit / group.roots.size() + 1),
          deficits{0},
          divisors{0},
          top_(top),
          max_depth_(max_depth),
          depths_(group.rank) {
        points.insert(top);
    }

    // Lists points until there are more than enough, and says whether the list is complete.
    bool grow(size_t enough, Job& job) {
        const auto admit = [&](View x, size_t parent, const Reflections::Root& root) {
            for (const uint32_t i : root.support)
                if (depths_[parent * group.rank + i] + root.combination[i] > max_depth_[i])
                    return false;
            record(x, parent, root);
            return true;
        };
        return group.descend(points, expanded_, enough, job, admit);
    }

    // The number of the nonnegative vector in the orbit of x, which x becomes.
    uint32_t locate(Point& x) const {
        group.straighten(x, [](size_t) {});
        return points.find(x);
    }

private:
    void record(View x, size_t parent, const Reflections::Root& root) {
        int64_t deficit = 0, divisor = 0;
        for (size_t i = 0; i < group.rank; ++i) {
            const int32_t depth = depths_[parent * group.rank + i] + root.combination[i];
            depths_.push_back(depth);
            const int64_t weight = depth * group.roots[i].norm;
            deficit += weight * (top_[i] + x[i]);
            divisor += weight * (top_[i] + x[i] + 2);
        }
        deficits.push_back(deficit);
        divisors.push_back(divisor);
    }

    const Point top_, max_depth_;
    Point depths_;         // the d of each point, one after another
    size_t expanded_ = 0;  // the points whose lower neighbours are listed
};

}  // namespace ehrhart::recurrences
