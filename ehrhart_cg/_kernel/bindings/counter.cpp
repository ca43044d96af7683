// The exact simplex method and Barvinok's counter. The stub file describes each function.
#include <set>

#include "bindings/python.hpp"
#include "counter/brion.hpp"
#include "counter/search.hpp"

// Converts between Python's int and Integer. A long one travels as limbs of four bytes.
template <>
struct nanobind::detail::type_caster<ehrhart::counter::Integer> {
    using Integer = ehrhart::counter::Integer;
    NB_TYPE_CASTER(Integer, const_name("int"))

    bool from_python(handle source, uint8_t, cleanup_list*) noexcept {
        if (!PyLong_Check(source.ptr())) return false;
        int overflow;
        value = PyLong_AsLongLongAndOverflow(source.ptr(), &overflow);
        if (!overflow) return true;
        const size_t bits = cast<size_t>(source.attr("bit_length")());
        Integer::Limbs limbs(bits / 32 + 1);
        const object magnitude = source.attr("__abs__")();
        const bytes raw(magnitude.attr("to_bytes")(4 * limbs.size(), "little"));
        for (size_t k = 0; k < raw.size(); ++k) {
            const uint32_t byte = uint8_t(raw.c_str()[k]);
            limbs[k / 4] |= byte << (8 * (k % 4));
        }
        value = Integer(overflow < 0, std::move(limbs));
        return true;
    }

    static handle from_cpp(const Integer& x, rv_policy, cleanup_list*) noexcept {
        if (x.is_small()) return PyLong_FromLongLong(x.small());
        const Integer::Digits digits(x);
        object number = int_(0);
        for (int k = int(digits.size()) - 1; k >= 0; --k)
            number = (number << int_(32)) | int_(digits[k]);
        return (number * int_(x.sign())).release();
    }
};

namespace ehrhart::counter {
namespace {

using Rows = std::vector<Row>;

bool is_feasible(const Rows& rows) {
    return released(1, nb::none(), [&](Job& job) { return Tableau(rows, {}, job).feasible; });
}

auto find_faces(const Rows& rows) {
    const Faces found = released(1, nb::none(), [&](Job& job) { return faces(rows, job); });
    return std::tuple(found.empty, found.bounded, found.equations, found.facets);
}

Rows maxima(const Rows& rows, const Rows& forms) {
    return released(1, nb::none(), [&](Job& job) {
        Tableau tableau(rows, forms, job);
        Rows values;
        if (!tableau.feasible) return values;
        for (size_t k = 0; k < forms.size(); ++k) {
            const int form = tableau.objective + 1 + k;
            if (!tableau.minimise(form, -1, false, job))
                throw std::invalid_argument("the polyhedron is unbounded");
            values.push_back({tableau[form][0], tableau.index});
        }
        return values;
    });
}

Rows vertices(const Rows& rows, bool denominators_only, int threads, nb::handle progress) {
    return released(threads, progress, [&](Job& job) {
        const size_t width = rows.at(0).size();
        const auto before = [](const Row& a, const Row& b) {
            return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
        };
        std::set<Row, decltype(before)> found;
        std::mutex mutex;
        const auto visit = [&](const Basis& basis, auto& stack, size_t) {
            const auto tableau = basis.open(stack, job);
            Row point{tableau->index};
            Integer common = tableau->index;
            for (size_t j = 1; j < width; ++j) {
                point.push_back((*tableau)[tableau->objective + j][0]);
                if (!common.is(1)) common = gcd(point.back(), common);
            }
            if (denominators_only) point.resize(1);
            for (Integer& entry : point) entry = entry / common;
            const std::lock_guard guard(mutex);
            found.insert(std::move(point));
            job.done = found.size();
        };
        const auto root = Basis::root(rows, Row(width), job);
        if (root) search(job, *root, visit);
        return Rows(found.begin(), found.end());
    });
}

auto modular_counts(const Rows& rows, const Row& generic, int64_t first, int64_t period,
                    int64_t samples, size_t first_ring, size_t bits, int threads,
                    nb::handle progress) {
    return released(threads, progress, [&](Job& job) {
        std::vector<const Ring*> rings;
        while (rings.size() * Ring::bits < bits)
            rings.push_back(&Ring::at(first_ring + rings.size()));
        return std::pair(count(rows, generic, {first, period, samples}, rings, job), rings.size());
    });
}

auto take_census(const Rows& rows, size_t population, double enough, bool split) {
    const Census found = released(
        1, nb::none(), [&](Job& job) { return census(rows, population, enough, split, job); });
    return std::tuple(found.bases, found.splits, found.cones, found.classes);
}

const Submodule submodule("counter", [](nb::module_& module) {
    module.def("is_feasible", is_feasible);
    module.def("faces", find_faces);
    module.def("maxima", maxima);
    module.def("vertices", vertices);
    module.def("modular_counts", modular_counts);
    module.def("census", take_census);
});

}  // namespace
}  // namespace ehrhart::counter
