// Recurrences whose tables grow with the size of the input. See recurrences.pyi.
#include "bindings/python.hpp"
#include "recurrences/alternating_sum.hpp"
#include "recurrences/slacks.hpp"
#include "recurrences/tableaux.hpp"

namespace ehrhart::recurrences {
namespace {

nb::object to_int(std::span<const uint64_t> words) {
    nb::object value = nb::int_(words.back());
    for (size_t k = words.size() - 1; k-- > 0;) value = value << nb::int_(64) | nb::int_(words[k]);
    return value;
}

nb::object to_tuple(View point) {
    nb::object tuple = nb::steal(PyTuple_New(point.size()));
    if (!tuple) throw nb::python_error();
    for (size_t i = 0; i < point.size(); ++i)
        PyTuple_SET_ITEM(tuple.ptr(), i, nb::int_(point[i]).release().ptr());
    return tuple;
}

// The nonzero value(index) for each point(index), from the lexicographically greatest point down.
nb::dict to_dict(size_t count, auto point, auto value) {
    std::vector<uint32_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    size_t steps = 0;
    const auto poll = [&] {
        if (++steps % 4096 == 0 && PyErr_CheckSignals() != 0) throw nb::python_error();
    };
    std::ranges::sort(order, [&](uint32_t a, uint32_t b) {
        poll();
        return std::ranges::lexicographical_compare(point(b), point(a));
    });
    nb::dict terms;
    for (const uint32_t index : order) {
        poll();
        if (const nb::object n = value(index); nb::bool_(n)) terms[to_tuple(point(index))] = n;
    }
    return terms;
}

nb::object value(const Reflections& group, const Point& top, const Point& depth, size_t limit,
                 nb::handle progress) {
    const Freudenthal m =
        released(1, progress, [&](Job& job) { return Freudenthal(group, top, depth, limit, job); });
    return to_int(m.values[std::ranges::max_element(m.deficit) - m.deficit.begin()]);
}

nb::object alternating_sum(const Reflections& group, const Point& top, const Point& depth,
                           const Point& start, const Point& end, size_t limit,
                           nb::handle progress) {
    const Naturals halves = released(1, progress, [&](Job& job) {
        const Freudenthal m(group, top, depth, limit, job);
        AlternatingSum sum(m, start, job);
        sum.append(end);
        return sum.halves;
    });
    return to_int(halves[0]) - to_int(halves[1]);
}

nb::dict alternating_sums(const Reflections& group, const Point& top, const Point& start,
                          size_t limit, int threads, nb::handle progress) {
    constexpr size_t share = 64;
    std::vector<Naturals> halves;
    const PointSet points = released(threads, progress, [&](Job& job) {
        const Freudenthal m(group, top, Point(group.rank, INT32_MAX), limit, job);
        PointSet found = ends(m, start, limit, job);
        halves.resize((found.size() + share - 1) / share);
        job.done = 0, job.total = found.size();
        job.for_each(halves.size(), [&](size_t part, size_t) {
            AlternatingSum sums(m, start, job);
            for (size_t k = part * share; k < std::min(found.size(), (part + 1) * share); ++k)
                sums.append(found[k]), ++job.done;
            halves[part] = std::move(sums.halves);
        });
        return found;
    });
    return to_dict(
        points.size(), [&](size_t k) { return points[k]; },
        [&](size_t k) {
            const Naturals& part = halves[k / share];
            return to_int(part[k % share * 2]) - to_int(part[k % share * 2 + 1]);
        });
}

nb::dict tableaux(const Point& inner, const Point& outer, const Point& content, bool lattice,
                  size_t limit, nb::handle progress) {
    const Tally tally = released(1, progress, [&](Job& job) {
        return Tableaux(inner, outer, content, lattice, limit, job).count();
    });
    return to_dict(
        tally.states.size(), [&](size_t k) { return tally.states[k].first(inner.size()); },
        [&](size_t k) { return to_int(tally.ways[k]); });
}

nb::object lattice_points(const std::vector<Point>& rows, int32_t bound, size_t limit,
                          nb::handle progress) {
    const Tally tally =
        released(1, progress, [&](Job& job) { return count_in_box(rows, bound, limit, job); });
    return tally.states.size() ? to_int(tally.ways[0]) : nb::int_(0);
}

std::pair<Point, std::vector<int64_t>> straighten(const Reflections& group, Point x) {
    std::vector<int64_t> rise(group.rank);
    group.straighten(x, [&](size_t i) { rise[i] -= x[i]; });
    return {x, rise};
}

const Submodule submodule("recurrences", [](nb::module_& module) {
    nb::exception<TooLarge>(module, "TooLarge");
    nb::class_<Reflections>(module, "Reflections")
        .def(nb::init<const std::vector<Point>&, const Point&>())
        .def("straighten", straighten)
        .def("value", value)
        .def("alternating_sum", alternating_sum)
        .def("alternating_sums", alternating_sums);
    module.def("tableaux", tableaux);
    module.def("lattice_points", lattice_points);
});

}  // namespace
}  // namespace ehrhart::recurrences
