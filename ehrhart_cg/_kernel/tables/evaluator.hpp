// Counts the lattice points of a table's polytopes: one at a time, or in an alternating sum.
#pragma once

#include "arithmetic/residues.hpp"
#include "tables/pairs.hpp"
#include "tables/walk.hpp"

namespace ehrhart::tables {

class Terms;

class Evaluator {
public:
    // The residues of some integers: for each integer, those in ring 0, ring 1 and so on.
    using Results = std::vector<std::vector<Residues>>;

    explicit Evaluator(Table table) : table(std::move(table)) {}
    ~Evaluator();

    const Table table;
    const Walk walk{table};

    // With period 0 the result is the count. Otherwise it is the coefficients of DilationSum.
    Results at(const Parameters& parameters, int period, size_t rings, Job& job) const;
    Results over(const Pairs& pairs, int period, size_t rings, Job& job) const;

private:
    // The terms of the first rings are kept. Only very long labels need more.
    static constexpr size_t kept_rings = 4;

    // The kept terms of a ring, or null if it has none.
    const Terms* kept(size_t ring) const;

    mutable std::atomic<const Terms*> kept_[kept_rings]{};
};

}  // namespace ehrhart::tables
