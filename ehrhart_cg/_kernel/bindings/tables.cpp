// Tables of vertex terms, as tables.pyi describes them.
#include <cstring>

#include "bindings/table_counter.hpp"

namespace ehrhart::tables {
namespace {

using Matrix = std::vector<std::vector<int32_t>>;
using Integers = std::vector<nb::int_>;

std::vector<Row> to_rows(int dimension, const Matrix& matrix, size_t most) {
    if (matrix.size() > most || dimension > max_dimension ||
        matrix.at(0).size() - dimension > max_parameters)
        throw std::length_error("the cone is too large for a table");
    std::vector<Row> rows(matrix.size());
    for (size_t i = 0; i < rows.size(); ++i) {
        std::copy_n(matrix[i].begin(), dimension, rows[i].begin());
        std::copy(matrix[i].begin() + dimension, matrix[i].end(), rows[i].begin() + max_dimension);
    }
    return rows;
}

System to_system(int dimension, const Matrix& rows) {
    return {dimension, int(rows.at(0).size()) - dimension, to_rows(dimension, rows, max_rows)};
}

size_t limbs_for(const Integers& vector) {
    size_t bits = 0;
    for (const nb::int_& entry : vector)
        bits = std::max(bits, nb::cast<size_t>(entry.attr("bit_length")()));
    return bits / Parameters::limb_bits + 1;
}

Parameters to_parameters(const Integers& vector, size_t limbs, int32_t offset = 0) {
    Parameters parameters{std::vector<Form>(limbs)};
    for (size_t i = 0; i < vector.size(); ++i) {
        const bool negative = vector[i] < nb::int_(0);
        const nb::object magnitude = vector[i].attr("__abs__")();
        const nb::bytes digits(magnitude.attr("to_bytes")(2 * limbs, "little"));
        const auto* bytes = static_cast<const uint8_t*>(digits.data());
        for (size_t k = 0; k < limbs; ++k) {
            const int32_t limb = bytes[2 * k] + 256 * bytes[2 * k + 1];
            parameters.limbs[k].at(i) = negative ? -limb : limb;
        }
        parameters.offset[i] = offset;
    }
    return parameters;
}

// The integers, below 2^bits in absolute value, whose residues work(rings, job) finds.
template <class Work>
nb::list integers(size_t bits, int threads, nb::handle progress, Work work) {
    const std::vector<const Ring*> rings = rings_covering(bits);
    const Evaluator::Results results =
        released(threads, progress, [&](Job& job) { return work(rings.size(), job); });
    nb::list values;
    for (const auto& residues : results) {
        check_signals();
        values.append(to_python(rings, residues));
    }
    return values;
}

Pairs to_pairs(const MatrixTree& tree, const Integers& base, const std::vector<Integers>& vectors,
               int offset) {
    const size_t limbs =
        std::max({limbs_for(base), limbs_for(vectors.at(0)), limbs_for(vectors.back())}) + 1;
    const Parameters start = to_parameters(base, limbs);
    const Parameters x = to_parameters(vectors[0], limbs, offset);
    const Parameters y = to_parameters(vectors.back(), limbs, offset);
    return released(1, nb::none(), [&](Job& job) {
        return Pairs(tree, start, x, vectors.size() > 1 ? &y : nullptr, job);
    });
}

nb::list build(int dimension, const Matrix& rows, const Matrix& rays, Basis start, bool walk_only,
               int threads, nb::handle progress) {
    Table table = released(threads, progress, [&](Job& job) {
        return build_table(to_system(dimension, rows), to_rows(dimension, rays, max_rays), start,
                           walk_only, job);
    });
    nb::list blocks;
    table.each_array([&](auto& array) {
        blocks.append(nb::bytes(array.data(), array.size() * sizeof array[0]));
    });
    return blocks;
}

template <class Number>
std::vector<Number> from_bytes(const nb::bytes& block) {
    std::vector<Number> array(block.size() / sizeof(Number));
    if (!array.empty()) std::memcpy(array.data(), block.data(), array.size() * sizeof(Number));
    return array;
}

void load(Evaluator* self, int dimension, const Matrix& rows,
          const std::vector<nb::bytes>& blocks) {
    Table table;
    table.system = to_system(dimension, rows);
    size_t next = 0;
    table.each_array([&]<class Number>(std::vector<Number>& array) {
        array = from_bytes<Number>(blocks.at(next));
        ++next;
    });
    new (self) Evaluator(std::move(table));
}

void load_chambers(Chambers* self, int variables, int degree, int period, int64_t denominator,
                   const std::vector<int64_t>& limits, const std::vector<nb::bytes>& blocks) {
    if (variables > max_variables || degree > max_degree)
        throw std::length_error("the polynomials are too large for the chambers of a table");
    const auto block = [&](size_t k) { return from_bytes<int64_t>(blocks.at(k)); };
    new (self) Chambers{variables,    degree,   period,   denominator, limits.at(0), limits.at(1),
                        limits.at(2), block(0), block(1), block(2),    block(3)};
}

Table::Indices active(const Evaluator& self, const Integers& vector) {
    const Parameters parameters = to_parameters(vector, limbs_for(vector));
    const WithoutGil unlocked;
    return self.walk.active(parameters);
}

// The conditions of the active bases, each once and rising.
Table::Indices conditions(const Evaluator& self, const Integers& vector) {
    std::vector<bool> used(2 * self.table.wall_count());
    for (uint32_t basis : active(self, vector))
        for (uint32_t condition : self.table.conditions_of(basis)) used[condition] = true;
    Table::Indices distinct;
    for (uint32_t condition = 0; condition < used.size(); ++condition)
        if (used[condition]) distinct.push_back(condition);
    return distinct;
}

nb::list at(const Evaluator& self, const Integers& vector, int period, size_t bits, int threads,
            nb::handle progress) {
    const Parameters parameters = to_parameters(vector, limbs_for(vector));
    return integers(bits, threads, progress, [&](size_t rings, Job& job) {
        return self.at(parameters, period, rings, job);
    });
}

nb::list over(const Evaluator& self, const Pairs& pairs, int period, size_t bits, int threads,
              nb::handle progress) {
    return integers(bits, threads, progress,
                    [&](size_t rings, Job& job) { return self.over(pairs, period, rings, job); });
}

void bind(nb::module_& module) {
    module.def("build", &build);
    nb::class_<MatrixTree>(module, "MatrixTree")
        .def(nb::init<int, std::vector<uint8_t>, std::vector<int>, std::vector<uint32_t>>())
        .def("pairs", &to_pairs);
    nb::class_<Pairs>(module, "Pairs").def("__len__", &Pairs::size);
    nb::class_<Evaluator>(module, "Evaluator")
        .def("__init__", &load)
        .def("__len__", [](const Evaluator& self) { return self.table.bases.size(); })
        .def_prop_ro("direction", [](const Evaluator& self) { return self.table.direction; })
        .def_prop_ro("walls", [](const Evaluator& self) { return self.table.walls; })
        .def_prop_ro("boundary", [](const Evaluator& self) { return self.table.boundary; })
        .def("active", &active)
        .def("basis",
             [](const Evaluator& self, uint32_t position) { return self.table.bases.at(position); })
        .def("conditions", &conditions)
        .def("at", &at)
        .def("over", &over);
    module.attr("DEPTH_LIMIT") = Chambers::depth_limit;
    module.attr("SHORT_DEGREE_OF_COUNTS") = short_degree_of_counts;
    module.attr("SHORT_DEGREE_OF_DILATIONS") = short_degree_of_dilations;
    nb::class_<Chambers>(module, "Chambers").def("__init__", &load_chambers);
    nb::class_<Counter>(module, "Counter")
        .def(nb::init<const Evaluator&, std::vector<Matrix>, int64_t, const MatrixTree*,
                      const Chambers*>(),
             nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none(),
             nb::keep_alive<1, 2>(), nb::keep_alive<1, 5>(), nb::keep_alive<1, 6>())
        .def("one", count_one, nb::arg().none(), nb::arg().none(), nb::arg().none())
        .def("dilations", count_dilations, nb::arg().none(), nb::arg().none(), nb::arg().none(),
             nb::arg())
        .def("many", count_many);
}

const Submodule submodule("tables", bind);

}  // namespace
}  // namespace ehrhart::tables
