// Counts the lattice points of a polytope in a box by fixing one coordinate after another.
//
// A state holds each inequality's slack if all open coordinates take their best values. A slack
// that their worst values cannot use up is cut down, so that states with one future are merged.
// Only the rows with both fixed and open coordinates tell states apart, so only they are held.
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
            if (slack_[i] < 0) return Tally(0, limit);
        }
        Tally layer(0, limit);
        layer.add_start({});
        for (size_t j = width_ - 1; j > 0; --j)
            if (low_[j] < high_[j]) layer = fix_coordinate(j, layer, limit);
        return layer;
    }

private:
    // An early layer that comes this near to the limit would soon pass it, so it is given up.
    static constexpr size_t room_to_grow = 4;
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

    // A row that has the coordinate being fixed, and could be violated.
    struct Crossing {
        size_t row;
        int32_t coefficient;
    };

    Tally fix_coordinate(size_t j, const Tally& layer, size_t limit) {
        const std::vector<size_t> earlier = held_;
        const std::vector<Crossing> column = take_column(j);
        const bool is_early = 2 * j > width_;
        Tally next(held_.size(), is_early ? limit / room_to_grow + 1 : limit);
        Point state(held_.size()), before(column.size());
        forecast_.begin_layer(layer.states.size(), j - 1);
        for (size_t from = 0; from < layer.states.size(); ++from) {
            forecast_.step(from);
            for (size_t k = 0; k < earlier.size(); ++k) slack_[earlier[k]] = layer.states[from][k];
            int32_t least = low_[j], most = high_[j];
            for (size_t k = 0; k < column.size(); ++k) {
                const auto [i, a] = column[k];
                before[k] = slack_[i];
                if (a > 0) least = std::max(least, high_[j] - slack_[i] / a);
                if (a < 0) most = std::min(most, low_[j] - slack_[i] / a);
            }
            for (int32_t x = least; x <= most; ++x) {
                forecast_.step(from);
                for (size_t k = 0; k < column.size(); ++k) {
                    const auto [i, a] = column[k];
                    slack_[i] = std::min(spread_[i], before[k] + a * (x - best(j, a)));
                }
                for (size_t k = 0; k < held_.size(); ++k) state[k] = slack_[held_[k]];
                next.add(state, layer, from);
            }
            // A row that was not held has one slack for all states.
            for (size_t k = 0; k < column.size(); ++k) slack_[column[k].row] = before[k];
        }
        return next;
    }

    // The rows that a coordinate crosses. From now on they are held, unless it was their last.
    std::vector<Crossing> take_column(size_t j) {
        std::vector<Crossing> column;
        for (size_t i = 0; i < rows_.size(); ++i) {
            const int32_t a = rows_[i][j];
            const bool is_held = std::ranges::find(held_, i) != held_.end();
            if (a == 0 || (!is_held && slack_[i] >= spread_[i])) continue;
            column.push_back({i, a});
            spread_[i] -= std::abs(a) * (high_[j] - low_[j]);
            if (!is_held) held_.push_back(i);
            if (spread_[i] == 0) std::erase(held_, i);
        }
        return column;
    }

    const std::vector<Point>& rows_;
    const size_t width_;
    Job& job_;
    Forecast forecast_;
    Point low_, high_;          // the box
    Point slack_, spread_;      // for each row, over the open coordinates
    std::vector<size_t> held_;  // the rows whose slacks make a state
};

}  // namespace ehrhart::recurrences
