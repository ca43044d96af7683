// A finite group of reflections of a lattice. Reflection i sends x to x - x[i] * matrix[i].
#pragma once

#include "arithmetic/job.hpp"
#include "recurrences/tally.hpp"

namespace ehrhart::recurrences {

class Reflections {
public:
    // An image of a row of the matrix that is a nonnegative combination of the rows.
    struct Root {
        Point vector, combination;
        int64_t norm;
        std::vector<uint32_t> images{};  // under each reflection; a row's own is itself
        std::vector<uint32_t> positive{}, negative{}, support{};
    };

    const size_t rank;
    std::vector<Root> roots;  // the rows come first, and no root precedes one of lower height

    // The norms are the squared lengths of the rows.
    Reflections(const std::vector<Point>& matrix, const Point& norms)
        : rank(matrix.size()), neighbours_(rank) {
        PointSet known(rank, SIZE_MAX);
        std::vector<std::vector<Root>> by_height(6 * rank);
        for (size_t i = 0; i < rank; ++i) {
            by_height[1].push_back({matrix[i], Point(rank), norms[i]});
            by_height[1].back().combination[i] = 1;
            for (uint32_t j = 0; j < rank; ++j)
                if (j != i && matrix[i][j]) neighbours_[i].emplace_back(j, matrix[i][j]);
        }
        for (size_t height = 1; height < by_height.size(); ++height)
            for (Root& root : by_height[height]) {
                if (known.insert(root.vector) < roots.size()) continue;
                for (uint32_t i = 0; i < rank; ++i) {
                    if (root.combination[i]) root.support.push_back(i);
                    if (root.vector[i] > 0) root.positive.push_back(i);
                    if (root.vector[i] >= 0) continue;
                    root.negative.push_back(i);
                    Root higher{root.vector, root.combination, root.norm};
                    higher.combination[i] -= root.vector[i];
                    reflect(higher.vector, i);
                    by_height[height - root.vector[i]].push_back(std::move(higher));
                }
                root.images.assign(rank, roots.size());
                roots.push_back(std::move(root));
            }
        for (uint32_t index = 0; index < roots.size(); ++index)
            for (const uint32_t i : roots[index].negative) {
                Point higher = roots[index].vector;
                reflect(higher, i);
                roots[roots[index].images[i] = known.find(higher)].images[i] = index;
            }
    }

    void reflect(Point& x, size_t i) const {
        const int32_t entry = x[i];
        x[i] = -entry;
        for (const auto& [j, coefficient] : neighbours_[i]) x[j] -= entry * coefficient;
    }

    // Reflects x until it is nonnegative, and tells before(i) of each reflection.
    template <class Observer>
    void straighten(Point& x, Observer before) const {
        for (bool moved = true; std::exchange(moved, false);)
            for (size_t i = 0; i < rank; ++i) {
                if (x[i] >= 0) continue;
                before(i);
                reflect(x, i);
                moved = true;
            }
    }

    // Adds to the set each nonnegative vector that is reached from it by subtracting roots,
    // through vectors for which admit(vector, number of its parent, root) holds.
    template <class Admit>
    void descend(PointSet& reached, Job& job, Admit admit) const {
        Point upper, lower(rank);
        for (size_t index = 0; index < reached.size(); ++index) {
            if (index % 16 == 15) job.check();
            upper.assign(reached[index].begin(), reached[index].end());
            // Away from the walls, whatever a longer root reaches has another parent.
            const size_t count = std::ranges::min(upper) >= 2 ? rank : roots.size();
            for (const Root& root : std::span(roots).first(count)) {
                const auto fits = [&](uint32_t i) { return upper[i] >= root.vector[i]; };
                if (!std::ranges::all_of(root.positive, fits)) continue;
                for (size_t i = 0; i < rank; ++i) lower[i] = upper[i] - root.vector[i];
                if (reached.find(lower) == PointSet::absent && admit(lower, index, root))
                    reached.insert(lower);
            }
        }
    }

private:
    std::vector<std::vector<std::pair<uint32_t, int32_t>>> neighbours_;
};

}  // namespace ehrhart::recurrences
