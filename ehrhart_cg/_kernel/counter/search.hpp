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
    for (int steps = 0; steps < 200 && !shared.empty(); ++steps) step(shared, 0);
    if (shared.empty()) return;

    std::mutex mutex;
    std::condition_variable changed;
    std::atomic<bool> wanted = false;
    int busy = 0;
    job.for_each(job.threads, [&](size_t, size_t worker) {
        for (std::deque<Node> own;; job.check()) {
            std::unique_lock lock(mutex);
            if (shared.empty()) {
                if (busy == 0) return changed.notify_all();
                wanted = true;
                changed.wait_for(lock, std::chrono::milliseconds(20));
                continue;
            }
            own.push_back(std::move(shared.back()));
            shared.pop_back();
            ++busy;
            for (lock.unlock(); !own.empty(); step(own, worker)) {
                if (own.size() < 2 || !wanted || !wanted.exchange(false)) continue;
                const std::lock_guard guard(mutex);
                for (size_t gifts = own.size() / 2; gifts > 0; --gifts, own.pop_front())
                    shared.push_front(std::move(own.front()));
                changed.notify_all();
            }
            lock.lock();
            --busy;
        }
    });
}

}  // namespace ehrhart::counter
