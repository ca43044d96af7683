// Bindings of the sums of powers of linear forms.
#include "bindings/from_residues.hpp"
#include "powers/power_sums.hpp"

namespace ehrhart {
namespace {

nb::list exact_power_sums(nb::bytes numbers, size_t words, int variables, int degree, size_t bits,
                          int threads, nb::handle progress) {
    const std::span bytes(static_cast<const uint8_t*>(numbers.data()), numbers.size());
    std::vector<const Ring*> rings;
    std::vector<std::vector<Residues>> sums;
    released(threads, progress, [&](Job& job) {
        for (size_t index = 0; rings.size() * ring_bits <= bits; ++index) {
            const Ring& ring = ring_at(index);
            const auto records = read_records(ring, bytes, 4 * words, variables, degree);
            if (!records) continue;
            sums.push_back(power_sums(ring, *records, variables, degree, job));
            rings.push_back(&ring);
        }
    });
    nb::list result;
    std::vector<Residues> residues(rings.size());
    for (size_t monomial = 0; monomial < sums[0].size(); ++monomial) {
        check_signals();
        for (size_t k = 0; k < rings.size(); ++k) residues[k] = sums[k][monomial];
        result.append(to_python(rings, residues));
    }
    return result;
}

const Submodule powers("powers",
                       [](nb::module_& module) { module.def("power_sums", exact_power_sums); });

}  // namespace
}  // namespace ehrhart
