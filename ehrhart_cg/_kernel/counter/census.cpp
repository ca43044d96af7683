#include "counter/census.hpp"

#include <random>

namespace ehrhart::counter {

Census census(const std::vector<Row>& rows, size_t population, double enough, bool split,
              Job& job) {
    Census total;
    std::minstd_rand random;
    const auto visit = [&](const Tableau& tableau, double weight) {
        Cone cone = vertex_cone(tableau, rows);
        if (!split) cone.forms.index = 1;
        double copies = weight;
        total.bases += weight;
        while (!cone.is_small() && copies < enough) {
            total.splits += copies;
            std::vector<Cone> parts = cone.split(job);
            copies *= parts.size();
            cone = std::move(parts[random() % parts.size()]);
            job.check();
        }
        total.cones += copies;
        if (!cone.is_small()) return false;
        if (!cone.forms.index.is(1)) total.classes += copies * cone.forms.index.small();
        return total.cones < enough;
    };
    const auto root = Basis::root(rows, Row(rows[0].size()), job);
    if (root) sample_bases(*root, population, job, visit);
    return total;
}

}  // namespace ehrhart::counter
