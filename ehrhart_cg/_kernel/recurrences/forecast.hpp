// The progress of a dynamic programme, whose total work is known only when it ends.
#pragma once

#include "arithmetic/job.hpp"
#include "recurrences/tally.hpp"

namespace ehrhart::recurrences {

// Tells the job the steps taken, and a forecast of their total.
//
// Layers grow at first and shrink towards the end. So each later stage is expected to take as long
// as the present layer, times the growth, times the square of the share of the stages that is left.
class Forecast {
public:
    Forecast(Job& job, size_t stages, double growth)
        : job_(job), stages_(stages), growth_(growth) {}

    void begin_layer(size_t states, size_t later_stages) {
        states_ = states;
        later_stages_ = later_stages;
        earlier_steps_ = steps_;
    }

    // Counts one step from the state of this number.
    void step(size_t from) {
        if (++steps_ % steps_per_check == 0) report(from);
    }

private:
    void report(size_t from) {
        // The other states of the layer will be like those so far.
        const double layer = double(steps_ - earlier_steps_) * states_ / (from + 1);
        const double share_left = double(later_stages_) / stages_;
        const double later = later_stages_ * layer * growth_ * share_left * share_left;
        job_.done = steps_;
        job_.total = std::min(earlier_steps_ + layer + later, double(INT64_MAX));
        job_.check();
    }

    Job& job_;
    const size_t stages_;
    const double growth_;
    size_t steps_ = 0, earlier_steps_ = 0, states_ = 0, later_stages_ = 0;
};

}  // namespace ehrhart::recurrences
