// Tables of vertex terms, as tables.pyi describes them.
#include <cstring>

#include "bindings/python.hpp"
#include "tables/evaluator.hpp"

namespace ehrhart {
namespace {

using Matrix = std::vector<std::vector<int32_t>>;
using Integers = std::vector<nb::int_>;

std::vector<Row> to_rows(const Matrix& matrix, size_t most) {
    if (matrix.size() > most || matrix.at(0).size() > max_columns)
        throw std::length_error("the cone is too large for a table");
    std::vector<Row> rows(matrix.size());
    for (size_t i = 0; i < rows.size(); ++i) std::ranges::copy(matrix[i], rows[i].begin());
    return rows;
}

System to_system(int dimension, const Matrix& rows) {
    const int parameters = rows.at(0).size() - dimension;
    if (parameters > max_parameters) throw std::length_error("the parameters are too many for a table");
    return {dimension, parameters, to_rows(rows, 64)};
}

size_t limbs_for(const Integers& vector) {
    size_t bits = 0;
    for (const nb::int_& entry : vector) bits = std::max(bits, nb::cast<size_t>(entry.attr("bit_length")()));
    return bits / Parameters::limb_bits + 1;
}

Parameters to_parameters(const Integers& vector, size_t limbs, int32_t offset = 0) {
    Parameters parameters{std::vector<Form>(limbs)};
    for (size_t i = 0; i < vector.size(); ++i) {
        const bool negative = vector[i] < nb::int_(0);
        const nb::object magnitude = vector[i].attr("__abs__")();
        const nb::bytes digits(magnitude.attr("to_bytes")(2 * limbs, "little"));
        const auto* bytes = static_cast<const uint8_t*>(digits.data());
        for (size_t k = 0; k < limbs; ++k)
            parameters.limbs[k].at(i) = (negative ? -1 : 1) * (bytes[2 * k] + 256 * bytes[2 * k + 1]);
        parameters.offset[i] = offset;
    }
    return parameters;
}

template <class Work>
nb::list integers(size_t bits, int threads, nb::handle progress, Work work) {
    const std::vector<const Ring*> rings = Ring::covering(bits);
    nb::list values;
    for (const auto& residues : released(threads, progress, [&](Job& job) { return work(rings.size(), job); })) {
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        values.append(to_python(rings, residues));
    }
    return values;
}

Pairs to_pairs(const MatrixTree& tree, const Integers& base, const std::vector<Integers>& vectors, int offset) {
    const size_t limbs = std::max({limbs_for(base), limbs_for(vectors.at(0)), limbs_for(vectors.back())}) + 1;
    const Parameters start = to_parameters(base, limbs), x = to_parameters(vectors[0], limbs, offset),
                     y = to_parameters(vectors.back(), limbs, offset);
    return released(1, nb::none(), [&](Job& job) {
        return Pairs(tree, start, x, vectors.size() > 1 ? &y : nullptr, job);
    });
}

// The short way from three plain vectors to a count, with no Python in between.
class Counter {
public:
    Counter(const Evaluator& evaluator, const Matrix& matrix, int64_t denominator)
        : evaluator_(evaluator), matrix_(matrix), denominator_(denominator) {}

    nb::object one(nb::handle first, nb::handle second, nb::handle third) const {
        Query query;
        PyObject* const vectors[] = {first.ptr(), second.ptr(), third.ptr()};
        if (!read(vectors, query)) return nb::none();
        released(1, nb::none(), [&](Job& job) { answer(query, job); });
        return to_python(query.digits);
    }

    nb::list many(const nb::list& triples, int threads) const {
        constexpr size_t share = 32;
        std::vector<Query> queries(triples.size());
        for (size_t k = 0; k < queries.size(); ++k)
            if (PyObject* const* vectors = plain_items(triples[k].ptr(), 3)) read(vectors, queries[k]);
        released(threads, nb::none(), [&](Job& job) {
            job.for_each((queries.size() + share - 1) / share, [&](size_t part, size_t /* worker */) {
                for (size_t k = part * share; k < std::min((part + 1) * share, queries.size()); ++k)
                    if (queries[k].plain) answer(queries[k], job), job.check();
            });
        });
        nb::list values;
        for (const Query& query : queries) values.append(query.plain ? to_python(query.digits) : nb::none());
        return values;
    }

private:
    struct Query {
        bool plain = false;
        std::array<int64_t, max_parameters> entries;
        std::vector<MixedDigit> digits;
    };

    static PyObject* const* plain_items(PyObject* sequence, size_t size) {
        const bool plain = PyTuple_CheckExact(sequence) || PyList_CheckExact(sequence);
        return plain && size_t(Py_SIZE(sequence)) == size ? PySequence_Fast_ITEMS(sequence) : nullptr;
    }

    bool read(PyObject* const* vectors, Query& query) const {
        const size_t size = matrix_.size() / 3;
        for (size_t v = 0; v < 3; ++v) {
            PyObject* const* items = plain_items(vectors[v], size);
            if (!items) return false;
            for (size_t i = 0; i < size; ++i) {
                int overflow;
                const int64_t entry = PyLong_CheckExact(items[i]) ? PyLong_AsLongLongAndOverflow(items[i], &overflow) : -1;
                if (entry >> 48) return false;
                query.entries[v * size + i] = entry;
            }
        }
        return query.plain = true;
    }

    void answer(Query& query, Job& job) const {
        std::array<int64_t, max_parameters> values{};
        uint64_t magnitude = 1;
        for (size_t i = 0; i < matrix_.size(); ++i) {
            int64_t sum = 0;
            for (size_t j = 0; j < matrix_.size(); ++j) sum += matrix_[i][j] * query.entries[j];
            if (sum < 0 || sum % denominator_) return query.digits.push_back({0, 1});
            magnitude |= values[i] = sum / denominator_;
        }
        const int bits = std::bit_width(magnitude);
        Parameters parameters{std::vector<Form>((bits - 1) / Parameters::limb_bits + 1)};
        for (Form& limb : parameters.limbs)
            for (int i = 0; i < max_parameters; values[i++] >>= Parameters::limb_bits) limb[i] = uint16_t(values[i]);
        const std::vector<const Ring*> rings = Ring::covering(bits * evaluator_.table.system.dimension + 1);
        query.digits = mixed_radix(rings, evaluator_.at(parameters, 0, rings.size(), job)[0]);
    }

    const Evaluator& evaluator_;
    const Matrix matrix_;
    const int64_t denominator_;
};

nb::list build(int dimension, const Matrix& rows, const Matrix& rays, Basis start, nb::handle progress) {
    Table table = released(1, progress, [&](Job& job) {
        return build_table(to_system(dimension, rows), to_rows(rays, 128), start, job);
    });
    nb::list blocks;
    table.each_array([&](auto& array) { blocks.append(nb::bytes(array.data(), array.size() * sizeof array[0])); });
    return blocks;
}

void load(Evaluator* self, int dimension, const Matrix& rows, const std::vector<nb::bytes>& blocks) {
    Table table;
    table.system = to_system(dimension, rows);
    size_t next = 0;
    table.each_array([&](auto& array) {
        const nb::bytes& block = blocks.at(next++);
        array.resize(block.size() / sizeof array[0]);
        if (!array.empty()) std::memcpy(array.data(), block.data(), array.size() * sizeof array[0]);
    });
    new (self) Evaluator(std::move(table));
}

Table::Indices active(const Evaluator& self, const Integers& vector) {
    const Parameters parameters = to_parameters(vector, limbs_for(vector));
    nb::gil_scoped_release release;
    return self.table.active(parameters);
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
        .def("basis", [](const Evaluator& self, uint32_t position) { return self.table.bases.at(position); })
        .def("conditions", [](const Evaluator& self, const Table::Indices& positions) {
            const Table& table = self.table;
            std::vector<bool> used(2 * table.wall_count());
            for (uint32_t basis : positions)
                for (uint32_t c = table.first_condition.at(basis); c < table.first_condition.at(basis + 1); ++c)
                    used[table.conditions[c]] = true;
            Table::Indices distinct;
            for (uint32_t condition = 0; condition < used.size(); ++condition)
                if (used[condition]) distinct.push_back(condition);
            return distinct;
        })
        .def("at", [](const Evaluator& self, const Integers& vector, int period, size_t bits, int threads, nb::handle progress) {
            const Parameters parameters = to_parameters(vector, limbs_for(vector));
            return integers(bits, threads, progress, [&](size_t rings, Job& job) { return self.at(parameters, period, rings, job); });
        })
        .def("over", [](const Evaluator& self, const Pairs& pairs, int period, size_t bits, int threads, nb::handle progress) {
            return integers(bits, threads, progress, [&](size_t rings, Job& job) { return self.over(pairs, period, rings, job); });
        });
    nb::class_<Counter>(module, "Counter")
        .def(nb::init<const Evaluator&, const Matrix&, int64_t>(), nb::keep_alive<1, 2>())
        .def("one", &Counter::one, nb::arg().none(), nb::arg().none(), nb::arg().none())
        .def("many", &Counter::many);
}

const Submodule submodule("tables", bind);

}  // namespace
}  // namespace ehrhart
