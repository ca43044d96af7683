// The vertices of a perturbed polytope as a tree, by the reverse search of Avis and Fukuda.
//
// The bases at one vertex of the polytope itself triangulate the dual of its cone.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>

#include "counter/cone.hpp"
#include "counter/tableau.hpp"

namespace ehrhart::counter {

// A basis, as one pivot away from its parent.
struct Basis {
    // The further forms are the d coordinates and then the generic form. None if it is empty.
    static std::optional<Basis> root(const std::vector<Row>& rows, const Row& generic, Job& job) {
        std::vector<Row> further = coordinates(generic.size() - 1);
        further.push_back(generic);
        const auto tableau = std::make_shared<Tableau>(rows, further, job);
        if (!tableau->feasible) return {};
        tableau->perturb();
        tableau->aim_here();
        return Basis{tableau, 0, 0};
    }

    static std::vector<Row> coordinates(size_t d) {
        std::vector<Row> forms(d, Row(d + 1));
        for (size_t j = 0; j < d; ++j) forms[j][j + 1] = 1;
        return forms;
    }

    // Returns the tableau and appends the children: the neighbours from which Dantzig's rule leads
    // back here on the way to the root.
    template <class Stack>
    std::shared_ptr<const Tableau> open(Stack& children) const {
        const auto tableau = std::make_shared<Tableau>(*parent);
        if (column) tableau->pivot(row, column);
        const auto cost = (*tableau)[tableau->objective];
        for (int edge = 1; edge < int(cost.size()); ++edge) {
            if (cost[edge].sign() <= 0) continue;
            const int next = tableau->blocking_row(edge);
            if (next < 0) throw std::invalid_argument("the polyhedron is unbounded");
            const auto wall = (*tableau)[next];
            bool returns = true;
            for (int j = 1; j < int(cost.size()) && returns; ++j) {
                const int order =
                    minor_sign(cost[edge], wall[j] + tableau->index, cost[j], wall[edge]);
                returns = j == edge || order > 0 || (order == 0 && tableau->tight[j] > next);
            }
            if (returns) children.push_back(Basis{tableau, next, edge});
        }
        return tableau;
    }

    std::shared_ptr<const Tableau> parent;
    int row, column;  // column 0 is no pivot
};

inline Cone vertex_cone(const Tableau& tableau, const std::vector<Row>& rows) {
    const int d = tableau.width - 1;
    Cone cone{Forms(d + 1, d), Row(d)};
    cone.forms.index = tableau.index;
    for (int i = cone.forms.index.is(1) ? d : 0; i <= d; ++i)  // index 1 needs only the slopes
        std::ranges::copy(tableau[tableau.objective + 1 + i].subspan(1), cone.forms[i].begin());
    for (int j = 0; j < d; ++j) cone.offsets[j] = rows[tableau.tight[j + 1]][0];
    return cone;
}

}  // namespace ehrhart::counter
