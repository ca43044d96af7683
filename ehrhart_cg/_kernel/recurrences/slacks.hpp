// Counts the lattice points of a polytope in a box by fixing one coordinate after another.
//
// A state holds each inequality's slack if all open coordinates take their best values. A slack
// that their worst values cannot use up is cut down, so that states with one future are merged.
#pragma once

#include "recurrences/forecast.hpp"

namespace ehrhart::recurrences {

class Slacks {
public:
    // A row (b, a) means b + a.x >= 0, and each coordinate lies between 0 and bound.
    // The caller sees to it that |b| + bound * |a|_1 fits in 31 bits.
    Slacks(const std::vector<Point>& rows, int32_t bound, Job& job)
        : rows_(rows),
          width_(rows[0].size()),
          job_(job),
          forecast_(job, width_ - 1, growth),
          low_(width_),
          high_(width_, bound),
          slack_(rows.size()),
          spread_(rows.size()) {
        low_[0] = 1;  // the constant
        high_[0] = 1;
    }

    // One state, whose ways are the points; or none.
    Tally count(size_t limit) && {
        shrink_box();
        for (size_t i = 0; i < rows_.size(); ++i) {
            measure(i);
            if (slack_[i] < 0) return Tally::empty();
        }
        Tally layer(slack_, limit), next = layer;
        for (size_t j = width_ - 1; j > 0; --j) {
            if (low_[j] == high_[j]) continue;
            fix_coordinate(j, layer, next);
            std::swap(layer, next);
        }
        return layer;
    }

private:
    static constexpr double growth = 5;  // for the forecast: the largest layers come late

    // A row's slack at its best corner of the box, and how much less it is at the worst.
    void measure(size_t i) {
        const Point& a = rows_[i];
        int32_t slack = 0, spread = 0;
        for (size_t j = 0; j < width_; ++j) {
            slack += a[j] * best(j, a[j]);
            spread += std::abs(a[j]) * (high_[j] - low_[j]);
        }
        slack_[i] = slack;
        spread_[i] = spread;
    }

    int32_t best(size_t j, int32_t coefficient) const {
        return coefficient > 0 ? high_[j] : low_[j];
    }

    // Cuts off the values that one row alone rules out. That only saves time, and might go on one
    // unit a round, so there are no more rounds than coordinates.
    void shrink_box() {
        bool shrunk = true;
        for (size_t round = 0; round < width_ && shrunk; ++round) {
            job_.check();
            shrunk = false;
            for (size_t i = 0; i < rows_.size(); ++i) {
                measure(i);
                if (slack_[i] < 0) return;
                for (size_t j = 1; j < width_; ++j) {
                    const int32_t a = rows_[i][j];
                    if (std::abs(a) * (high_[j] - low_[j]) <= slack_[i]) continue;
                    if (a > 0) low_[j] = high_[j] - slack_[i] / a;
                    if (a < 0) high_[j] = low_[j] - slack_[i] / a;
                    shrunk = true;
                }
            }
        }
    }

    void fix_coordinate(size_t j, const Tally& layer, Tally& next) {
        std::vector<std::pair<size_t, int32_t>> column;
        for (size_t i = 0; i < rows_.size(); ++i) {
            const int32_t a = rows_[i][j];
            if (a) column.emplace_back(i, a);
            spread_[i] -= std::abs(a) * (high_[j] - low_[j]);
        }
        next.clear();
        forecast_.begin_layer(layer.states.size(), j - 1);
        for (size_t from = 0; from < layer.states.size(); ++from) {
            forecast_.step(from);
            const View old = layer.states[from];
            int32_t least = low_[j], most = high_[j];
            for (const auto& [i, a] : column) {
                if (a > 0) least = std::max(least, high_[j] - old[i] / a);
                if (a < 0) most = std::min(most, low_[j] - old[i] / a);
            }
            std::ranges::copy(old, slack_.begin());
            for (int32_t x = least; x <= most; ++x) {
                forecast_.step(from);
                for (const auto& [i, a] : column)
                    slack_[i] = std::min(spread_[i], old[i] + a * (x - best(j, a)));
                next.add(slack_, layer, from);
            }
        }
    }

    const std::vector<Point>& rows_;
    const size_t width_;
    Job& job_;
    Forecast forecast_;
    Point low_, high_;      // the box
    Point slack_, spread_;  // for each row, over the open coordinates
};

}  // namespace ehrhart::recurrences
