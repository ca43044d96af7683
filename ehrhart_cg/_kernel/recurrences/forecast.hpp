// The progress of a dynamic programme, whose total work is known only when it ends.
#pragma once

#include "arithmetic/job.hpp"
#include "recurrences/tally.hpp"

namespace ehrhart::recurrences {

// Tells the job the steps taken, and a forecast of their total.
class Forecast {
public:
    explicit Forecast(Job& job) : job_(job) {}

    void begin_layer(size_t states, size_t later_layers) {
        states_ = states;
        later_layers_ = later_layers;
        earlier_steps_ = steps_;
    }

    // Counts one step from the state of this number.
    void step(size_t from) {
        if (++steps_ % steps_per_check == 0) report(from);
    }

private:
    // The other states of the layer will be like those so far. The later layers shrink towards
    // the end, so on average each is given a third of what this one has taken.
    void report(size_t from) {
        const double taken = steps_ - earlier_steps_;
        const double rest_of_layer = taken * (states_ - from - 1) / (from + 1);
        const double later = taken * later_layers_ / 3;
        job_.done = steps_;
        job_.total = std::min(steps_ + rest_of_layer + later, double(INT64_MAX));
        job_.check();
    }

    Job& job_;
    size_t steps_ = 0, earlier_steps_ = 0, states_ = 0, later_layers_ = 0;
};

}  // namespace ehrhart::recurrences
