// The sum of sign(w) m(w(end + rho) - start - rho) over a group of reflections.
//
// The orbit is walked downwards from end + rho. Each step moves the argument of m away from the
// origin along a root, so once it has left the support it stays out: only nonzero terms are met.
#pragma once

#include "recurrences/support.hpp"

namespace ehrhart::recurrences {

class AlternatingSum {
public:
    AlternatingSum(const Support& support, const Point& start, Job& job)
        : support_(support), start_(start), job_(job), x_(start), argument_(start) {}

    // Adds the even terms to halves[place], and the odd terms to halves[place + 1].
    void add(View end, const Naturals& m, Naturals& halves, size_t place) {
        set_end(end);
        walk(0, [&](size_t parity, uint32_t index) { halves.add(place + parity, m, index); });
    }

    // About how many vectors the walk visits: Knuth's estimate, from a few at each level.
    double sample_visits(View end) {
        set_end(end);
        std::vector<Point> level{x_}, next;
        std::minstd_rand random;
        double visits = 0, weight = 1;
        while (!level.empty()) {
            visits += weight * level.size();
            next.clear();
            for (const Point& x : level) {
                x_ = x;
                const uint32_t index = locate_argument();
                if (index != PointSet::absent) each_child(index, [&] { next.push_back(x_); });
            }
            level.clear();
            std::sample(next.begin(), next.end(), std::back_inserter(level), population, random);
            if (!level.empty()) weight *= double(next.size()) / level.size();
        }
        return visits;
    }

private:
    static constexpr size_t population = 12;

    void set_end(View end) {
        for (size_t i = 0; i < x_.size(); ++i) x_[i] = end[i] + 1;
    }

    template <class Term>
    void walk(size_t parity, const Term& term) {
        const uint32_t index = locate_argument();
        if (index == PointSet::absent) return;
        term(parity, index);
        each_child(index, [&] { walk(1 - parity, term); });
    }

    uint32_t locate_argument() {
        if (++steps_ % steps_per_check == 0) job_.check();
        for (size_t i = 0; i < x_.size(); ++i) argument_[i] = x_[i] - start_[i] - 1;
        return support_.locate(argument_);
    }

    // Calls visit() with x moved to each child whose argument is no longer than the top.
    template <class Visit>
    void each_child(uint32_t index, const Visit& visit) {
        const Reflections& group = support_.group;
        for (size_t i = 0; i < x_.size(); ++i) {
            const int64_t growth = 2 * group.roots[i].norm * x_[i] * (start_[i] + 1);
            if (growth < 0 || growth > support_.deficits[index]) continue;
            group.reflect(x_, i);
            // A vector is reached only by the reflection of its first negative entry.
            if (std::ranges::none_of(View(x_).first(i), [](int32_t entry) { return entry < 0; }))
                visit();
            group.reflect(x_, i);
        }
    }

    const Support& support_;
    const Point& start_;
    Job& job_;
    Point x_, argument_;
    size_t steps_ = 0;
};

// Every nonnegative end whose sum has a term. Roots join each of them to start + top.
class Ends {
public:
    const Support& support;
    const Point start;
    PointSet points;

    Ends(const Support& support, const Point& start, size_t limit)
        : support(support), start(start), points(start.size(), limit) {
        Point highest = start;
        for (size_t i = 0; i < start.size(); ++i) highest[i] += support.points[0][i];
        points.insert(highest);
    }

    // Lists ends until there are more than enough, and says whether the list is complete.
    bool grow(size_t enough, Job& job) {
        Point argument = start;
        const auto admit = [&](View end, size_t, const Reflections::Root&) {
            for (size_t i = 0; i < start.size(); ++i) argument[i] = end[i] - start[i];
            return support.locate(argument) != PointSet::absent;
        };
        return support.group.descend(points, expanded_, enough, job, admit);
    }

    // About how many vectors the sums of the listed ends visit, from a few of them.
    double sample_visits(Job& job) const {
        AlternatingSum sum(support, start, job);
        const size_t stride = points.size() / sampled_ends + 1;
        double visits = 0;
        for (size_t index = stride / 2; index < points.size(); index += stride)
            visits += stride * sum.sample_visits(points[index]);
        return visits;
    }

private:
    static constexpr size_t sampled_ends = 6;

    size_t expanded_ = 0;  // the ends whose lower neighbours are listed
};

}  // namespace ehrhart::recurrences
