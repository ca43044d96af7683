// Finds the active bases of a table: the signs of all walls, then a walk up the polytope's edges.
#pragma once

#include "tables/parameters.hpp"
#include "tables/table.hpp"

namespace ehrhart {

class Walk {
public:
    explicit Walk(const Table& table);

    // Sets truth[condition] to 1 or 0.
    void judge(const Parameters& parameters, std::vector<uint8_t>& truth) const;

    // The positions of the active bases; none if the polytope is empty.
    Table::Indices active(const Parameters& parameters) const;

private:
    static constexpr size_t tile = 32;  // walls that are judged together

    const Table& table_;
    std::vector<std::array<std::array<int8_t, tile>, max_parameters>> tiles_;
    uint16_t always_;                             // a condition that pads the lists below
    std::vector<std::array<uint16_t, 4>> first_;  // the first conditions of each basis
    Table::Indices edges_;                        // the table's, with room to read past the end
};

}  // namespace ehrhart
