#include "tables/terms.hpp"

#include "arithmetic/vertex_term.hpp"

namespace ehrhart {

std::unique_ptr<Term> make_term(const Table& table, uint32_t position, const Ring& ring) {
    const System& system = table.system;
    const int d = system.dimension;
    const Tableau tableau(system, table.bases[position]);
    const Row forms = objective(system, tableau, table.direction);
    std::vector<Lanes> slopes(d);
    std::vector<int64_t> matrix;
    for (int j = 0; j < d; ++j) {
        slopes[j] = ring.from(forms[j]);
        std::copy_n(system.rows[tableau.basic[j]].begin(), d, std::back_inserter(matrix));
    }
    const Classes classes(matrix, d, tableau.index);

    auto term = std::make_unique<Term>();
    term->form = system.parameter_part(forms);
    for (const auto& [order, digits] : classes.cycles()) {
        Form form{};
        for (int j = 0; j < d; ++j)
            for (int k = 0; k < system.parameters; ++k)
                form[k] = modulo(form[k] + digits[j] * system.rows[tableau.basic[j]][d + k], order);
        term->cycles.push_back({uint32_t(order), form});
    }
    VertexTerms maker(ring, d);
    const std::span<const Lanes> numerators = maker.numerators(slopes, classes);
    const Lanes scale = ring.inverse(maker.denominator());
    term->coefficients.reserve(numerators.size());
    for (const Lanes& numerator : numerators)
        term->coefficients.push_back(narrow(ring.multiply(numerator, scale)));
    return term;
}

}  // namespace ehrhart
