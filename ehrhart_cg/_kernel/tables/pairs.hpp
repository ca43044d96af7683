// The points base - M x - M' y that have no negative entry, for M and M' in a tree of matrices.
#pragma once

#include "arithmetic/job.hpp"
#include "tables/parameters.hpp"

namespace ehrhart::tables {

// A tree in preorder. Entries are below 2^8, and no entry of a child is below its parent's, so a
// point that has a negative entry rules out a whole subtree.
struct MatrixTree {
    int size;  // of a matrix
    std::vector<uint8_t> entries;
    std::vector<int> signs;
    std::vector<uint32_t> subtree_end;

    const uint8_t* matrix(uint32_t node) const { return &entries[node * size * size]; }
};

// A Vector has set_difference, set_product and is_nonnegative, as Parameters do.
template <class Vector>
class PairsOf {
public:
    // Without y, the points are base - M x.
    PairsOf(const MatrixTree& tree, const Vector& base, const Vector& x, const Vector* y, Job& job)
        : left_(fitting(tree, base, x)) {
        if (y) {
            right_ = fitting(tree, base, *y);
        } else {
            Vector zero;
            zero.set_difference(base, base);
            right_.push_back({.vector = zero, .sign = 1, .subtree_end = 1});
        }
        Vector point;
        for (uint32_t i = 0; i < left_.size(); ++i) {
            left_[i].vector.set_difference(base, left_[i].vector);
            uint32_t j = 0;
            while (j < right_.size()) {
                point.set_difference(left_[i].vector, right_[j].vector);
                if (point.is_nonnegative()) {
                    pairs_.emplace_back(i, j);
                    ++j;
                } else {
                    j = right_[j].subtree_end;
                }
            }
            job.check();
        }
    }

    size_t size() const { return pairs_.size(); }

    // Sets the point and returns its sign.
    int get(size_t index, Vector& point) const {
        const Node& left = left_[pairs_[index].first];
        const Node& right = right_[pairs_[index].second];
        point.set_difference(left.vector, right.vector);
        return left.sign * right.sign;
    }

private:
    struct Node {
        Vector vector;
        int sign;
        uint32_t subtree_end;
    };

    // The products M x that are at most the base, as a tree again.
    static std::vector<Node> fitting(const MatrixTree& tree, const Vector& base, const Vector& x) {
        std::vector<Node> nodes;
        std::vector<uint32_t> kept;
        Vector image, rest;
        for (uint32_t node = 0; node < tree.signs.size();) {
            image.set_product(tree.matrix(node), tree.size, x);
            rest.set_difference(base, image);
            if (rest.is_nonnegative()) {
                nodes.push_back({image, tree.signs[node], tree.subtree_end[node]});
                kept.push_back(node);
                ++node;
            } else {
                node = tree.subtree_end[node];
            }
        }
        for (Node& node : nodes)
            node.subtree_end = std::ranges::lower_bound(kept, node.subtree_end) - kept.begin();
        return nodes;
    }

    std::vector<Node> left_, right_;
    std::vector<std::pair<uint32_t, uint32_t>> pairs_;
};

// For vectors of any size. They are listed in evaluator.cpp, which has the vector instructions.
using Pairs = PairsOf<Parameters>;
extern template class PairsOf<Parameters>;

}  // namespace ehrhart::tables
