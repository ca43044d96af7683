// Builds a table by pivoting in the whole cone, whose faces are held as sets of extreme rays.
//
// Row i is relaxed by the i-th power of an infinitesimal, so that every polytope is simple. A basis
// is ever active when its face has full dimension in the parameters and the other rows that vanish
// on that face get a positive slack from the relaxation.
#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "tables/table.hpp"

namespace ehrhart {
namespace {

using Face = unsigned __int128;

int size(Face face) { return std::popcount(uint64_t(face)) + std::popcount(uint64_t(face >> 64)); }
Basis bit(int row) { return Basis(1) << row; }

template <class A, class B>
int64_t dot(const A& a, const B& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), int64_t(0));
}

class Builder {
public:
    Builder(System system, const std::vector<Row>& rays, Job& job)
        : table_{}, d_(system.dimension), m_(system.rows.size()), job_(job), tight_(m_) {
        table_.system = std::move(system);
        for (size_t ray = 0; ray < rays.size(); ++ray) {
            whole_ |= Face(1) << ray;
            for (int i = 0; i < m_; ++i)
                if (dot(table_.system.rows[i], rays[ray]) == 0) tight_[i] |= Face(1) << ray;
            const Form& shadow = shadows_.emplace_back(table_.system.parameter_part(rays[ray]));
            for (int k = 0; k < max_parameters; ++k) interior_[k] += shadow[k];
        }
    }

    Table build(Basis start) {
        const std::vector<Basis> bases = search(start);
        choose_direction();
        job_.done = 0, job_.total = bases.size();
        table_.modulus = {1};
        std::vector<Entry> entries;
        for (Basis basis : bases) entries.push_back(describe(basis)), job_.check(), ++job_.done;
        // The cones of the optimal bases tile the parameters if none has a facet left unmatched.
        // Every active basis is joined to one of them by edges, so the table is then complete.
        if (!unmatched_.empty()) throw std::logic_error("the table is incomplete");
        arrange(entries);
        return std::move(table_);
    }

private:
    struct Entry {
        bool has_edge_down = false;
        Basis first_edge_down = 0, basis = 0, rows_up = 0;
        Table::Indices conditions;
        uint32_t deciding = 0;
    };

    Face face(Basis rows) const {
        Face result = whole_;
        for (; rows; rows &= rows - 1) result &= tight_[std::countr_zero(rows)];
        return result;
    }

    // Whether the basis that a pivot leads to, with the given face, is ever active.
    bool leads_to_active(const Tableau& tableau, Basis next, Face face, int row, int column) const {
        for (int i = 0; i < m_; ++i) {
            if (next & bit(i) || face & ~tight_[i]) continue;
            const Row slack = tableau.pivoted(i, tableau.rows[row], column);
            if (table_.system.parameter_part(slack) != Form{}) return false;
            int leading = i;
            bool positive = true;
            for (int j = 0; j < d_; ++j) {
                const int basic = j == column ? row : tableau.basic[j];
                if (slack[j] && basic < leading) leading = basic, positive = slack[j] < 0;
            }
            if (!positive) return false;
        }
        return true;
    }

    std::vector<Basis> search(Basis start) {
        std::vector<Basis> bases{start};
        std::unordered_set<Basis> seen{start};
        for (size_t done = 0; done < bases.size(); job_.done = ++done, job_.check()) {
            const Basis basis = bases[done];
            const Tableau tableau(table_.system, basis);
            for (int j = 0; j < d_; ++j) {
                std::u16string along(d_, 0);
                for (int k = 0; k < d_; ++k) along[k] = char16_t(tableau.rows[m_ + k][j]);
                edge_vectors_.insert(std::move(along));
                const Basis edge = basis ^ bit(tableau.basic[j]);
                const Face edge_face = face(edge);
                for (int i = 0; i < m_; ++i) {
                    const Face end = edge_face & tight_[i];
                    if (tableau.rows[i][j] < 0 && size(end) >= table_.system.parameters &&
                        leads_to_active(tableau, edge | bit(i), end, i, j) &&
                        seen.insert(edge | bit(i)).second)
                        bases.push_back(edge | bit(i));
                }
            }
        }
        return bases;
    }

    // Each entry is the least that suits the edges whose last nonzero coordinate it meets.
    void choose_direction() {
        for (int k = 0; k < d_; ++k) {
            std::set<int64_t> unsuitable;
            for (const std::u16string& stored : edge_vectors_) {
                if (stored.find_last_not_of(u'\0') != size_t(k)) continue;
                const std::vector<int16_t> along(stored.begin(), stored.end());
                const int64_t slope = dot(table_.direction, along);
                if (slope % along[k] == 0) unsuitable.insert(-slope / along[k]);
            }
            int32_t entry = 1;
            while (unsuitable.contains(entry)) entry = entry > 0 ? -entry : 1 - entry;
            table_.direction.push_back(entry);
            job_.check();
        }
    }

    // The condition that a form be positive, and whether all nonempty polytopes meet it.
    std::pair<uint32_t, bool> condition(Form form) {
        const int32_t content = std::reduce(form.begin(), form.end(), 0, std::gcd<int32_t, int32_t>);
        const int64_t inside = dot(form, interior_);
        const bool negative = inside ? inside < 0 : form < Form{};
        for (int32_t& entry : form) entry /= negative ? -content : content;
        auto known = walls_.find(form);
        if (known == walls_.end()) {
            const bool outer = std::ranges::all_of(shadows_, [&](auto& p) { return dot(form, p) >= 0; });
            if (outer) table_.boundary.push_back(2 * walls_.size());
            known = walls_.emplace(form, std::pair(walls_.size(), outer)).first;
        }
        return {2 * known->second.first + negative, known->second.second};
    }

    Entry describe(Basis basis) {
        const Tableau tableau(table_.system, basis);
        const Row slopes = objective(table_.system, tableau, table_.direction);
        const int64_t modulus = std::lcm<int64_t>(table_.modulus[0], tableau.index);
        if (modulus >> 26) throw std::overflow_error("the indices are too many for a table");
        table_.modulus[0] = modulus;

        Entry entry;
        entry.basis = basis;
        int down = -1;
        for (int j = 0; j < d_; ++j) {
            if (slopes[j] > 0) entry.rows_up |= bit(tableau.basic[j]);
            else if (down < 0 || tableau.basic[j] < tableau.basic[down]) down = j;
        }
        if (down >= 0) entry.has_edge_down = true, entry.first_edge_down = basis ^ bit(tableau.basic[down]);

        const Face own = face(basis);
        std::vector<std::pair<int, int>> by_size;
        for (int i = 0; i < m_; ++i)
            if (own & ~tight_[i]) by_size.emplace_back(-size(own & tight_[i]), i);
        std::ranges::sort(by_size);
        std::vector<Face> facets;
        for (const auto& [_, i] : by_size) {
            const Face facet = own & tight_[i];
            if (std::ranges::any_of(facets, [&](Face larger) { return !(facet & ~larger); })) continue;
            facets.push_back(facet);
            const auto [needed, outer] = condition(table_.system.parameter_part(tableau.rows[i]));
            if (outer) continue;
            if (down < 0 && !unmatched_.erase(facet)) unmatched_.insert(facet);
            // A slack that does not shrink on the way up from an active basis stays positive.
            const bool deciding = down < 0 || tableau.rows[i][down] > 0;
            auto& list = entry.conditions;
            list.insert(deciding ? list.begin() + entry.deciding++ : list.end(), needed);
        }
        return entry;
    }

    void arrange(std::vector<Entry>& entries) {
        const auto group = [](const Entry& e) { return std::pair(e.has_edge_down, e.first_edge_down); };
        std::ranges::stable_sort(entries, {}, group);
        std::unordered_map<Basis, uint32_t> group_of_edge;
        table_.first_basis = table_.first_condition = table_.first_edge = {0};
        for (const Entry& entry : entries) {
            const auto number = table_.first_basis.size();
            if (entry.has_edge_down && group_of_edge.emplace(entry.first_edge_down, number).second)
                table_.first_basis.push_back(table_.bases.size());
            table_.bases.push_back(entry.basis);
            table_.deciding.push_back(entry.deciding);
            std::ranges::copy(entry.conditions, std::back_inserter(table_.conditions));
            table_.first_condition.push_back(table_.conditions.size());
        }
        table_.first_basis.push_back(entries.size());
        for (const Entry& entry : entries) {
            for (Basis rows = entry.rows_up; rows; rows &= rows - 1)
                if (auto far = group_of_edge.find(entry.basis ^ (rows & -rows)); far != group_of_edge.end())
                    table_.edges.push_back(far->second);
            table_.first_edge.push_back(table_.edges.size());
            job_.check();
        }
        table_.walls.resize(walls_.size() * table_.system.parameters);
        for (const auto& [form, known] : walls_)
            for (int k = 0; k < table_.system.parameters; ++k) {
                if (std::abs(form[k]) >> 8) throw std::overflow_error("a wall is too steep for a table");
                table_.walls[k * walls_.size() + known.first] = form[k];
            }
    }

    Table table_;
    const int d_, m_;
    Job& job_;
    std::vector<Face> tight_;  // for each row, the rays on which it vanishes
    Face whole_ = 0;
    std::vector<Form> shadows_;  // the parameters of the rays
    Form interior_{};            // their sum, which breaks ties
    std::unordered_set<std::u16string> edge_vectors_;
    std::map<Form, std::pair<uint32_t, bool>> walls_;
    std::set<Face> unmatched_;
};

}  // namespace

Table build_table(System system, const std::vector<Row>& rays, Basis start, Job& job) {
    return Builder(std::move(system), rays, job).build(start);
}

}  // namespace ehrhart
