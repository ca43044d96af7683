// Counts the lattice points of a polytope in a box by fixing one coordinate after another.
//
// A state holds each inequality's slack if all open coordinates take their best values. A slack
// that their worst values cannot use up is cut down, so that states with one future are merged.
#pragma once

#include "arithmetic/job.hpp"
#include "recurrences/tally.hpp"

namespace ehrhart::recurrences {

// A row (b, a) means b + a.x >= 0, and each coordinate lies between 0 and bound.
// The caller sees to it that |b| + bound * |a|_1 fits in 31 bits.
inline Tally count_in_box(const std::vector<Point>& rows, int32_t bound, size_t limit, Job& job) {
    const size_t width = rows[0].size();
    Point low(width), high(width, bound), slack(rows.size()), spread(rows.size());
    low[0] = high[0] = 1;
    for (bool shrunk = true; std::exchange(shrunk, false); job.check())
        for (size_t i = 0; i < rows.size(); ++i) {
            const Point& a = rows[i];
            slack[i] = spread[i] = 0;
            for (size_t j = 0; j < width; ++j) {
                slack[i] += a[j] * (a[j] > 0 ? high[j] : low[j]);
                spread[i] += std::abs(a[j]) * (high[j] - low[j]);
            }
            if (slack[i] < 0) return Tally::empty();
            for (size_t j = 1; j < width; ++j) {
                if (std::abs(a[j]) * (high[j] - low[j]) <= slack[i]) continue;
                if (a[j] > 0) low[j] = high[j] - slack[i] / a[j];
                if (a[j] < 0) high[j] = low[j] - slack[i] / a[j];
                shrunk = true;
            }
        }

    Tally layer(slack, limit), next = layer;
    job.total = width - 1;
    for (size_t j = width - 1, steps = 0; j > 0; --j, ++job.done) {
        if (low[j] == high[j]) continue;
        std::vector<std::pair<size_t, int32_t>> column;
        for (size_t i = 0; i < rows.size(); ++i) {
            if (rows[i][j]) column.emplace_back(i, rows[i][j]);
            spread[i] -= std::abs(rows[i][j]) * (high[j] - low[j]);
        }
        next.clear();
        for (size_t from = 0; from < layer.states.size(); ++from) {
            const View old = layer.states[from];
            int32_t least = low[j], most = high[j];
            for (const auto& [i, a] : column) {
                if (a > 0) least = std::max(least, high[j] - old[i] / a);
                if (a < 0) most = std::min(most, low[j] - old[i] / a);
            }
            std::ranges::copy(old, slack.begin());
            for (int32_t x = least; x <= most; ++x) {
                if (++steps % 1024 == 0) job.check();
                for (const auto& [i, a] : column)
                    slack[i] = std::min(spread[i], old[i] + a * (x - (a > 0 ? high[j] : low[j])));
                next.add(slack, layer, from);
            }
        }
        std::swap(layer, next);
    }
    return layer;
}

}  // namespace ehrhart::recurrences
