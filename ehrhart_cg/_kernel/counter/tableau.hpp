// The exact simplex method on the polyhedron {x : b + a . x >= 0 for each row (b, a)}.
#pragma once

#include "arithmetic/job.hpp"
#include "counter/forms.hpp"

namespace ehrhart::counter {

// The m inequalities, an objective and any further affine forms, in terms of the slacks of the d
// tight rows. Column 0 holds their values at the vertex, and column j belongs to tight[j].
class Tableau : public Forms {
public:
    // Starts from the first independent rows, and pivots to a vertex if there is one.
    Tableau(const std::vector<Row>& rows, const std::vector<Row>& further, Job& job);

    void pivot(int row, int column, Job& job);

    // Relaxes each row by its own power of an infinitesimal, the tight rows by the least. That
    // makes the polyhedron simple, and keeps this basis feasible.
    void perturb();

    // The row that ends the edge of a column in the perturbed polyhedron, or -1 on a ray.
    int blocking_row(int column, int ignored = -1) const;

    // Lowers sign * form as far as it goes, and says whether it has a minimum. With stop_at_zero,
    // the row itself does not block, and it says whether the minimum is at least 0.
    bool minimise(int row, int sign, bool stop_at_zero, Job& job);

    // Makes the objective a sum of the slacks of the tight rows, least at this vertex alone.
    void aim_here();

    const int m, objective;  // the further forms follow the objective
    std::vector<int> tight;  // -1 for a column along which the polyhedron holds a line
    bool feasible;

private:
    bool find_vertex(Job& job);
    int entering_column(int row) const;
    bool blocks_sooner(int row, int other, int column) const;
    int power(int column) const { return power_[tight[column]]; }

    std::vector<int> power_;     // of the infinitesimal, for each row
    std::vector<int> by_power_;  // the columns that have a tight row
};

// The rows that vanish on a whole polyhedron, and one row for each of its facets.
struct Faces {
    bool empty, bounded;
    std::vector<int> equations, facets;
};

Faces faces(const std::vector<Row>& rows, Job& job);

}  // namespace ehrhart::counter
