// The linear maps of the signed recursion, modulo the primes of a ring.
#pragma once

#include "residues/horner_map.hpp"
#include "residues/signed_maps.hpp"

namespace ehrhart::residues {

// Calls take(row, power, column, value) for each entry.
template <class Action>
void each_entry(const RationalMap& map, const Ring& ring, Action take) {
    const auto element = [&](const LongInteger& digits) {
        Lanes value{};
        for (int64_t digit : digits) value = ring.append(value, digit);
        return value;
    };
    const Lanes inverse = ring.inverse(element(map.denominator));
    for (const auto& [row, power, column, numerator] : map.entries)
        take(row, power, column, ring.multiply(element(numerator), inverse));
}

// The map times a factor.
inline HornerMap horner_map(const RationalMap& rational, const Ring& ring, int64_t factor) {
    const Lanes scale = ring.from(factor);
    HornerMap map(ring, rational.rows);
    int last_row = 0, owed = 0;  // that row has still to be multiplied by E so many times
    const auto pay_down_to = [&](int power) {
        while (owed > power) {
            map.multiply_row(last_row, 0);
            --owed;
        }
    };
    each_entry(rational, ring, [&](int row, int power, int column, Lanes value) {
        pay_down_to(row == last_row ? power : 0);
        map.add_to_row(row, column, ring.multiply(value, scale));
        last_row = row;
        owed = power;
    });
    pay_down_to(0);
    return map;
}

struct PairingEntry {
    int row, column;
    Lanes value;
};

struct ReducedMaps {
    ReducedMaps(const SignedMaps& maps, const Ring& ring) : ring(ring) {
        for (const ClusterMaps& cluster : maps.clusters) {
            merges.push_back(horner_map(cluster.merge, ring, 1));
            for (int point = 0; point < ground_points; ++point)
                transfers[point].push_back(
                    horner_map(cluster.transfers[point], ring, int64_t(1) << 32));
        }
        for (const RationalMap& pairing : maps.pairings) {
            std::vector<PairingEntry>& entries = pairings.emplace_back();
            each_entry(pairing, ring, [&](int row, int, int column, Lanes value) {
                entries.push_back({row, column, value});
            });
        }
    }

    const Ring& ring;
    std::vector<HornerMap> merges;
    std::vector<HornerMap> transfers[ground_points];  // times 2^32
    std::vector<std::vector<PairingEntry>> pairings;
};

}  // namespace ehrhart::residues
