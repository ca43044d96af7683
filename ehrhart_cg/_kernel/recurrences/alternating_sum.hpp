// The sum of sign(w) m(w(end + rho) - start - rho) over a group of reflections.
//
// The orbit is walked downwards from end + rho. Each step moves the argument of m away from the
// origin along a root, so once it has left the support it stays out: only nonzero terms are met.
#pragma once

#include "recurrences/freudenthal.hpp"

namespace ehrhart::recurrences {

class AlternatingSum {
public:
    // The even and the odd terms of the k-th sum.
    Naturals halves;

    AlternatingSum(const Freudenthal& m, const Point& start, Job& job)
        : m_(m), start_(start), job_(job), x_(start), argument_(start) {}

    void append(View end) {
        halves.resize(2 * ++count_);
        for (size_t i = 0; i < x_.size(); ++i) x_[i] = end[i] + 1;
        visit(0);
    }

private:
    void visit(size_t parity) {
        if (++steps_ % 1024 == 0) job_.check();
        for (size_t i = 0; i < x_.size(); ++i) argument_[i] = x_[i] - start_[i] - 1;
        const uint32_t index = m_.locate(argument_);
        if (index == PointSet::absent) return;
        halves.add(2 * count_ - 2 + parity, m_.values, index);
        for (size_t i = 0; i < x_.size(); ++i) {
            const int64_t growth = 2 * m_.group.roots[i].norm * x_[i] * (start_[i] + 1);
            if (growth < 0 || growth > m_.deficit[index]) continue;
            m_.group.reflect(x_, i);
            // A vector is reached only by the reflection of its first negative entry.
            if (std::ranges::none_of(View(x_).first(i), [](int32_t entry) { return entry < 0; }))
                visit(1 - parity);
            m_.group.reflect(x_, i);
        }
    }

    const Freudenthal& m_;
    const Point& start_;
    Job& job_;
    Point x_, argument_;
    size_t count_ = 0, steps_ = 0;
};

// Every nonnegative end whose sum has a term. Roots join each of them to start + top.
inline PointSet ends(const Freudenthal& m, const Point& start, size_t limit, Job& job) {
    PointSet found(start.size(), limit);
    Point x = start;
    for (size_t i = 0; i < x.size(); ++i) x[i] += m.points[0][i];
    found.insert(x);
    m.group.descend(found, job, [&](View end, size_t, const Reflections::Root&) {
        for (size_t i = 0; i < x.size(); ++i) x[i] = end[i] - start[i];
        return m.locate(x) != PointSet::absent;
    });
    return found;
}

}  // namespace ehrhart::recurrences
