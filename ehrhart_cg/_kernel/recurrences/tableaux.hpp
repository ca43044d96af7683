// Counts tableaux by adding one horizontal strip for each letter, a few rows at a time.
//
// A state holds the shape so far; for each row, the quota of the current letter in the rows down
// to it; the cells that the letter has taken; and the length that the next row may reach. Bounds
// are cut down to what can still be attained, so that states with one future are merged.
#pragma once

#include "recurrences/forecast.hpp"

namespace ehrhart::recurrences {

class Tableaux {
public:
    // The tableaux lie between the two shapes, which have one length. If lattice is set, their
    // reading words are lattice words. The content is positive.
    Tableaux(const Point& inner, const Point& outer, const Point& content, bool lattice,
             size_t limit, Job& job)
        : rows_(inner.size()),
          outer_(outer),
          content_(content),
          lattice_(lattice),
          forecast_(job, content.size(), growth),
          state_(start(inner)),
          least_(rows_ + 1),
          most_(rows_ + 1),
          layer_(state_.size(), limit),
          next_(layer_) {
        layer_.add_start(state_);
        int64_t spare = 0;
        for (size_t row = 0; row < rows_; ++row) spare += outer[row] - inner[row];
        for (const int32_t cells : content) spare -= cells;
        filling_ = spare == 0;
        content_.push_back(0);
    }

    // The states begin with the distinct shapes of the tableaux.
    Tally count() && {
        const size_t letters = content_.size() - 1;
        for (letter_ = 0; letter_ < letters; ++letter_) {
            last_ = 0;
            while (last_ < rows_ && layer_.states.size() > 0) add_rows(letters - letter_ - 1);
        }
        return std::move(layer_);
    }

private:
    static constexpr double growth = 0.6;  // for the forecast: the largest layers come early

    // Merging within a strip pays only if many states are bound for one shape.
    static constexpr size_t many_states = 32, rows_between_merges = 6, rows_at_most = 24;

    // Makes the next layer, by laying the current letter in the next few rows.
    void add_rows(size_t later_letters) {
        const bool merging = filling_ && layer_.states.size() > many_states;
        const size_t first = last_;
        last_ = std::min(rows_, first + (merging ? rows_between_merges : rows_at_most));
        next_.clear();
        forecast_.begin_layer(layer_.states.size(), later_letters);
        for (from_ = 0; from_ < layer_.states.size(); ++from_) extend(first);
        std::swap(layer_, next_);
    }

    // The places in a state, after the lengths of the rows.
    size_t quota_of(size_t row) const { return rows_ + row; }
    size_t taken_so_far() const { return 2 * rows_; }
    size_t next_reach() const { return 2 * rows_ + 1; }

    Point start(const Point& inner) const {
        Point state = inner;
        state.resize(2 * rows_, content_.empty() ? 0 : content_[0]);
        state.insert(state.end(), {0, outer_[0]});
        return state;
    }

    // Bounds the cells that the strip may have above each row, then tries all such strips.
    void extend(size_t first) {
        forecast_.step(from_);
        old_ = layer_.states[from_];
        std::ranges::copy(old_, state_.begin());
        int32_t reach = old_[next_reach()];
        while (first < last_ && old_[quota_of(first)] == 0) {
            reach = old_[first];
            ++first;
        }
        least_[rows_] = content_[letter_];
        most_[rows_] = content_[letter_];
        for (size_t row = rows_ - 1; row > first; --row) {
            const int32_t room = std::min(old_[row - 1], outer_[row]) - old_[row];
            least_[row] = std::max(0, least_[row + 1] - room);
            most_[row] = std::min(old_[quota_of(row - 1)], most_[row + 1] - need(row));
            if (least_[row] > most_[row]) return;
        }
        int32_t gaps = 0;
        for (size_t row = 0; filling_ && row < first; ++row) gaps += outer_[row] - old_[row];
        place(first, old_[taken_so_far()], reach, gaps);
    }

    // The cells that a row must gain, lest a column have more gaps than there are later letters.
    int32_t need(size_t row) const {
        const size_t below = row + content_.size() - 2 - letter_;
        return filling_ && below < rows_ ? std::max(0, outer_[below] - old_[row]) : 0;
    }

    // Tries every way to go on from a row. The fewest cells in each row need no recursion.
    void place(size_t row, int32_t taken, int32_t reach, int32_t gaps) {
        forecast_.step(from_);
        for (; row < last_; ++row) {
            const int32_t length = old_[row];
            const int32_t least = std::max(need(row), least_[row + 1] - taken);
            const int32_t allowed = std::min(most_[row + 1], old_[quota_of(row)]) - taken;
            int32_t cells = std::min(allowed, std::min(reach, outer_[row]) - length);
            if (cells < least) return;
            if (filling_) gaps += outer_[row] - length;
            for (; cells > least; --cells)
                if (grow(row, cells, taken, gaps))
                    place(row + 1, taken + cells, length, gaps - cells);
            if (!grow(row, cells, taken, gaps)) return;
            taken += cells;
            gaps -= cells;
            reach = length;
        }
        record(taken, reach);
    }

    // Adds cells to a row and sets the next letter's quota. False if the rows cannot be filled.
    bool grow(size_t row, int32_t cells, int32_t taken, int32_t gaps) {
        const int32_t length = old_[row] + cells;
        state_[row] = length;
        int32_t quota = content_[letter_ + 1];
        if (lattice_) quota = std::min(quota, taken);
        if (lattice_ && row > 0) {
            const int32_t room = std::min(state_[row - 1], outer_[row]) - length;
            quota = std::min(quota, state_[quota_of(row - 1)] + room);
        }
        state_[quota_of(row)] = quota;
        return !lattice_ || can_fill(row, gaps - cells);
    }

    // Whether the later letters, each held to the quota of one row higher, cover the gaps.
    bool can_fill(size_t row, int32_t gaps) const {
        for (size_t k = 0; gaps > 0 && k <= row && letter_ + 1 + k < content_.size(); ++k)
            gaps -= std::min(content_[letter_ + 1 + k], state_[quota_of(row - k)]);
        return gaps <= 0;
    }

    void record(int32_t taken, int32_t reach) {
        const bool complete = last_ == rows_;
        if (complete && state_[quota_of(rows_ - 1)] < content_[letter_ + 1]) return;
        state_[taken_so_far()] = complete ? 0 : taken;
        if (!complete) reach = std::min(reach, old_[last_] + content_[letter_] - taken);
        state_[next_reach()] = complete ? outer_[0] : std::min(reach, outer_[last_]);
        next_.add(state_, layer_, from_);
    }

    const size_t rows_;
    const Point& outer_;
    Point content_;
    const bool lattice_;
    Forecast forecast_;
    Point state_;
    Point least_, most_;  // the cells that the strip may have above each row
    Tally layer_, next_;
    View old_;
    bool filling_;  // whether the tableaux fill the outer shape
    size_t letter_ = 0;
    size_t last_ = 0;  // the row before which the next layer ends
    size_t from_ = 0;  // the number of the state old_
};

}  // namespace ehrhart::recurrences
