// A finite group of reflections of a lattice. Reflection i sends x to x - x[i] * matrix[i].
#pragma once

#include <optional>

#include "arithmetic/job.hpp"
#include "recurrences/tally.hpp"

namespace ehrhart::recurrences {

inline constexpr size_t points_per_check = 16;  // a point takes a step for each root

class Reflections {
public:
    // An image of a row of the matrix that is a nonnegative combination of the rows.
    struct Root {
        Point vector, combination;
        int64_t norm;
        std::vector<uint32_t> images{};  // under each reflection; a row's own is itself
        std::vector<uint32_t> positive{}, negative{};  // the places of such entries in the vector
        std::vector<uint32_t> support{};               // the rows in the combination
    };

    const size_t rank;
    std::vector<Root> roots;  // the rows come first, and no root precedes one of lower height

    // The norms are the squared lengths of the rows.
    Reflections(const std::vector<Point>& matrix, const Point& norms)
        : rank(matrix.size()), neighbours_(rank) {
        for (size_t i = 0; i < rank; ++i)
            for (uint32_t j = 0; j < rank; ++j)
                if (j != i && matrix[i][j]) neighbours_[i].emplace_back(j, matrix[i][j]);
        const PointSet numbers = list_roots(matrix, norms);
        for (uint32_t lower = 0; lower < roots.size(); ++lower)
            for (const uint32_t i : roots[lower].negative) {
                Point image = roots[lower].vector;
                reflect(image, i);
                const uint32_t higher = numbers.find(image);
                roots[lower].images[i] = higher;
                roots[higher].images[i] = lower;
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
        bool moved = true;
        while (moved) {
            moved = false;
            for (size_t i = 0; i < rank; ++i) {
                if (x[i] >= 0) continue;
                before(i);
                reflect(x, i);
                moved = true;
            }
        }
    }

    // Adds to the set the nonnegative vectors that are reached from it by subtracting roots,
    // through vectors for which admit(vector, number of its parent, root) holds. It goes on from
    // the vector numbered next. It says whether it came to the end before it had more than enough.
    template <class Admit>
    bool descend(PointSet& reached, size_t& next, size_t enough, Job& job, Admit admit) const {
        Point upper, lower(rank);
        for (; next < reached.size(); ++next) {
            if (reached.size() > enough) return false;
            if ((next + 1) % points_per_check == 0) {
                job.done = next;
                job.check();
            }
            upper.assign(reached[next].begin(), reached[next].end());
            // Away from the walls, whatever a longer root reaches has another parent.
            const size_t count = std::ranges::min(upper) >= 2 ? rank : roots.size();
            for (const Root& root : std::span(roots).first(count)) {
                const auto fits = [&](uint32_t i) { return upper[i] >= root.vector[i]; };
                if (!std::ranges::all_of(root.positive, fits)) continue;
                for (size_t i = 0; i < rank; ++i) lower[i] = upper[i] - root.vector[i];
                if (reached.find(lower) == PointSet::absent && admit(lower, next, root))
                    reached.insert(lower);
            }
        }
        return true;
    }

private:
    // Lists the roots by height, and returns the number of each. A negative entry leads upwards.
    PointSet list_roots(const std::vector<Point>& matrix, const Point& norms) {
        PointSet numbers(rank, SIZE_MAX);
        std::vector<std::vector<Root>> by_height(6 * rank);  // no root is that high
        for (size_t i = 0; i < rank; ++i) {
            Root row{matrix[i], Point(rank), norms[i]};
            row.combination[i] = 1;
            by_height[1].push_back(row);
        }
        for (size_t height = 1; height < by_height.size(); ++height)
            for (Root& root : by_height[height]) {
                const bool is_known = numbers.insert(root.vector) < roots.size();
                if (is_known) continue;
                for (uint32_t i = 0; i < rank; ++i) {
                    if (root.combination[i]) root.support.push_back(i);
                    if (root.vector[i] > 0) root.positive.push_back(i);
                    if (root.vector[i] < 0) root.negative.push_back(i);
                }
                for (const uint32_t i : root.negative) {
                    Root higher{root.vector, root.combination, root.norm};
                    higher.combination[i] -= root.vector[i];
                    reflect(higher.vector, i);
                    by_height[height - root.vector[i]].push_back(std::move(higher));
                }
                root.images.assign(rank, roots.size());
                roots.push_back(std::move(root));
            }
        return numbers;
    }

    std::vector<std::vector<std::pair<uint32_t, int32_t>>> neighbours_;  // (j, matrix[i][j])
};

}  // namespace ehrhart::recurrences
