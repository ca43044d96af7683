// The vectors of the sets of clusters that have reached one ground point, and their pairing.
#pragma once

#include "residues/reduced_maps.hpp"
#include "residues/signed_values.hpp"

namespace ehrhart::residues {

// A vector for each cell of each block. Its length depends on the size of the block's sets.
class BlockVectors {
public:
    BlockVectors(const SignedStates& states, const std::vector<size_t>& lengths) {
        size_t entries = 0, cells = 0;
        for (Subset S = 0; S <= states.all(); ++S) {
            const Block& block = states.blocks[S];
            layouts_.push_back({entries, cells, block.Js.size(), lengths[std::popcount(S)]});
            entries += block.cells() * layouts_.back().length;
            cells += block.cells();
        }
        entries_.resize(entries);
        is_used_.resize(cells);
    }

    size_t length(Subset S) const { return layouts_[S].length; }

    // Null if the vector has not been used, and so is zero.
    const Residues* find(Subset S, size_t row, size_t column) const {
        const Layout& layout = layouts_[S];
        const size_t cell = row * layout.width + column;
        if (!is_used_[layout.first_cell + cell]) return nullptr;
        return entries_.data() + layout.first_entry + cell * layout.length;
    }

    Residues* use(Subset S, size_t row, size_t column) {
        const Layout& layout = layouts_[S];
        const size_t cell = row * layout.width + column;
        is_used_[layout.first_cell + cell] = true;
        return entries_.data() + layout.first_entry + cell * layout.length;
    }

private:
    struct Layout {
        size_t first_entry, first_cell, width, length;
    };

    std::vector<Layout> layouts_;
    std::vector<Residues> entries_;
    std::vector<uint8_t> is_used_;
};

// Joins the clusters in all ways. Each has a transfer matrix for every size of a grounded set.
BlockVectors grounded_sets(const SignedStates& states, const BlockVectors& transfers,
                           const std::vector<size_t>& lengths, const Ring& ring, Job& job);

// The sum over the cells of the second ground point, each paired with its complement at the first.
Lanes paired(const SignedStates& states, const BlockVectors& first, const BlockVectors& second,
             Subsets odd, const ReducedMaps& maps);

}  // namespace ehrhart::residues
