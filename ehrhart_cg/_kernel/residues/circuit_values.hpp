// The values of a circuit at sequences a, b and c, modulo the primes of some rings.
#pragma once

#include "arithmetic/residues.hpp"
#include "residues/circuit.hpp"

namespace ehrhart::residues {

class ClusterStep;

// The cluster steps of n variables in one ring. That of k merged variables is steps[k - 1].
struct Maps {
    Maps(int n, const Ring& ring, Job& job);
    Maps(Maps&&);
    ~Maps();

    // How many products of lanes one cluster of k takes.
    size_t products(int k) const;

    std::vector<ClusterStep> steps;
};

// One value that is wanted: at which sequences, and in which ring.
struct Task {
    const Digits* point;
    size_t ring;
};

// The plain residues for each task. The first rings have their maps in `kept`. The threads take a
// task each if `side_by_side`, and else share every level, which needs less memory.
std::vector<Residues> circuit_values(const Circuit& circuit, const std::vector<Task>& tasks,
                                     const std::vector<const Maps*>& kept, bool side_by_side,
                                     Job& job);

}  // namespace ehrhart::residues
