// Depth-first search of a tree on all threads, in memory proportional to its depth.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>

#include "arithmetic/job.hpp"

namespace ehrhart::counter {

// Calls visit(node, stack, worker) once for each node. It pushes the node's children on the stack.
template <class Node, class Visit>
void search(Job& job, Node root, Visit visit) {
    const auto step = [&](std::deque<Node>& stack, size_t worker) {
        job.check();
        Node node = std::move(stack.back());
        stack.pop_back();
        visit(node, stack, worker);
    };
    std::deque<Node> shared;
    shared.push_back(std::move(root));
    // A small tree is finished sooner than a thread is started.
    constexpr int steps_alone = 200;
    for (int steps = 0; steps < steps_alone && !shared.empty(); ++steps) step(shared, 0);
    if (shared.empty()) return;

    std::mutex mutex;  // guards `shared` and `busy`
    std::condition_variable changed;
    std::atomic<bool> wanted = false;  // whether a thread waits for nodes
    int busy = 0;

    // Gives a waiting thread the half of a stack that lies nearer the root.
    const auto share_if_wanted = [&](std::deque<Node>& own) {
        if (own.size() < 2 || !wanted) return;
        const bool first_to_answer = wanted.exchange(false);
        if (!first_to_answer) return;
        const std::lock_guard guard(mutex);
        const size_t gifts = own.size() / 2;
        for (size_t k = 0; k < gifts; ++k) {
            shared.push_front(std::move(own.front()));
            own.pop_front();
        }
        changed.notify_all();
    };

    job.for_each(job.threads, [&](size_t, size_t worker) {
        constexpr std::chrono::milliseconds longest_wait(20);  // between checks of the job
        std::deque<Node> own;
        while (true) {
            job.check();
            std::unique_lock lock(mutex);
            if (shared.empty() && busy == 0) break;
            if (shared.empty()) {
                wanted = true;
                changed.wait_for(lock, longest_wait);
                continue;
            }
            own.push_back(std::move(shared.back()));
            shared.pop_back();
            ++busy;
            lock.unlock();
            while (!own.empty()) {
                share_if_wanted(own);
                step(own, worker);
            }
            lock.lock();
            --busy;
        }
        changed.notify_all();
    });
}

}  // namespace ehrhart::counter
