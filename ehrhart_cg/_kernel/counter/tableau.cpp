#include "counter/tableau.hpp"

#include <random>

namespace ehrhart::counter {

Tableau::Tableau(const std::vector<Row>& rows, const std::vector<Row>& further, Job& job)
    : Forms(rows.size() + 1 + further.size(), rows.at(0).size()),
      m(rows.size()),
      objective(m),
      tight(width, -1),
      power_(m) {
    auto& self = *this;
    for (int i = 0; i < m; ++i) std::ranges::copy(rows[i], self[i].begin());
    for (size_t i = 0; i < further.size(); ++i)
        std::ranges::copy(further[i], self[m + 1 + i].begin());
    for (int i = 0; i < m; ++i) {
        int column = 0;
        for (size_t j = 1; j < width && !column; ++j)
            if (tight[j] < 0 && !self[i][j].is(0)) column = j;
        if (column) pivot(i, column, job);
        job.check();
    }
    feasible = find_vertex(job);
}

void Tableau::pivot(int row, int column, Job& job) {
    exchange({(*this)[row].begin(), (*this)[row].end()}, column, job);
    tight[column] = row;
    std::erase(by_power_, column);
    const auto later = [&](int j) { return power(j) > power_[row]; };
    by_power_.insert(std::ranges::find_if(by_power_, later), column);
}

void Tableau::aim_here() {
    constexpr int least_weight = 1024;
    std::minstd_rand random;  // unequal weights make ties rare
    for (Integer& cost : (*this)[objective]) {
        const int weight = least_weight + random() % least_weight;
        cost = index * weight;
    }
}

// The dual simplex method. Bland's rule follows each step without progress, so it cannot cycle.
bool Tableau::find_vertex(Job& job) {
    const auto& self = *this;
    aim_here();
    bool stalled = false;
    while (true) {
        int row = -1;
        for (int i = 0; i < m; ++i) {
            if (self[i][0].sign() >= 0) continue;
            // Farkas's certificate: a negative slack that no edge raises.
            if (std::ranges::none_of(self[i], [](auto& x) { return x.sign() > 0; })) return false;
            if (row < 0 || (!stalled && self[i][0] < self[row][0])) row = i;
        }
        if (row < 0) return true;
        const int column = entering_column(row);
        stalled = self[objective][column].is(0);
        pivot(row, column, job);
        job.check();
    }
}

// The edge that raises the slack of a row at the least cost. A tie goes to the first tight row.
int Tableau::entering_column(int row) const {
    const auto cost = (*this)[objective];
    const auto rate = (*this)[row];
    int best = 0;
    for (size_t j = 1; j < width; ++j) {
        if (rate[j].sign() <= 0) continue;
        const int order = best ? minor_sign(cost[j], rate[best], cost[best], rate[j]) : -1;
        if (order < 0 || (order == 0 && tight[j] < tight[best])) best = j;
    }
    return best;
}

void Tableau::perturb() {
    for (int i = 0; i < m; ++i) power_[i] = i;
    for (const int row : tight)
        if (row >= 0) power_[row] += m;
    std::ranges::sort(by_power_, {}, [&](int j) { return power(j); });
}

bool Tableau::blocks_sooner(int row, int other, int column) const {
    const auto a = (*this)[row];
    const auto b = (*this)[other];
    const int unperturbed = minor_sign(a[0], b[column], b[0], a[column]);
    if (unperturbed != 0) return unperturbed > 0;
    // The least power of the infinitesimal at which the two ratios differ decides.
    for (const int j : by_power_) {
        if (power(j) > std::min(power_[row], power_[other])) break;
        const int order = minor_sign(a[j], b[column], b[j], a[column]);
        if (order != 0) return order < 0;
    }
    return power_[other] < power_[row];
}

int Tableau::blocking_row(int column, int ignored) const {
    int row = -1;
    for (int i = 0; i < m; ++i) {
        if ((*this)[i][column].sign() >= 0 || i == ignored) continue;
        if (row < 0 || blocks_sooner(i, row, column)) row = i;
    }
    return row;
}

bool Tableau::minimise(int row, int sign, bool stop_at_zero, Job& job) {
    const auto form = (*this)[row];
    perturb();
    while (true) {
        int column = 0;  // of the steepest edge down
        for (size_t j = 1; j < width; ++j) {
            if (form[j].sign() != -sign) continue;
            if (!column || (form[j] - form[column]).sign() == -sign) column = j;
        }
        if (!column) return true;
        const int next = blocking_row(column, row);
        if (next < 0) return false;
        const auto wall = (*this)[next];
        if (stop_at_zero && minor_sign(form[0], wall[column], form[column], wall[0]) == sign)
            return false;
        pivot(next, column, job);
        job.check();
    }
}

namespace {

// If the slack cannot rise, neither can those of the columns that would lower it: they are cleared.
bool is_equation(Tableau& tableau, int row, Job& job) {
    if (!tableau[row][0].is(0) || !tableau.minimise(row, -1, true, job)) return false;
    const size_t height = tableau.entries.size() / tableau.width;
    for (size_t j = 1; j < tableau.width; ++j) {
        if (tableau[row][j].is(0)) continue;
        for (size_t i = 0; i < height; ++i) tableau[i][j] = 0;
    }
    return true;
}

// Takes a row out of the basis without leaving the vertex, and says whether that was possible.
bool leave_basis(Tableau& tableau, int row, Job& job) {
    const size_t column = std::ranges::find(tableau.tight, row) - tableau.tight.begin();
    if (column == tableau.width) return true;
    for (int i = 0; i < tableau.m; ++i) {
        if (i != row && tableau[i][0].is(0) && tableau[i][column].sign() > 0) {
            tableau.pivot(i, column, job);
            return true;
        }
    }
    return false;
}

// Whether the other rows keep this slack from falling below zero. If so, it is cleared.
bool is_redundant(Tableau& tableau, int row, Job& job) {
    if (!leave_basis(tableau, row, job)) return false;
    if (!tableau.minimise(row, 1, true, job)) return false;
    std::ranges::fill(tableau[row], 0);
    return true;
}

}  // namespace

Faces faces(const std::vector<Row>& rows, Job& job) {
    Row total(rows.at(0).size());  // a pointed polyhedron is bounded if the sum of its slacks is
    for (const Row& row : rows)
        for (size_t j = 0; j < row.size(); ++j) total[j] = total[j] + row[j];
    Tableau tableau(rows, {total}, job);
    const bool pointed = std::ranges::count(tableau.tight, -1) == 1;  // column 0 has no row
    Faces result{.empty = !tableau.feasible, .bounded = pointed, .equations = {}, .facets = {}};
    if (result.empty || !result.bounded) return result;
    std::vector<int> strict;
    for (int i = 0; i < tableau.m; ++i) {
        if (is_equation(tableau, i, job)) result.equations.push_back(i);
        else strict.push_back(i);
        job.check();
    }
    for (const int i : strict) {
        if (!is_redundant(tableau, i, job)) result.facets.push_back(i);
        job.check();
    }
    result.bounded = tableau.minimise(tableau.objective + 1, -1, false, job);
    return result;
}

}  // namespace ehrhart::counter
