// The short way from three plain Python vectors to a count, with no Python in between.
#pragma once

#include "bindings/python.hpp"
#include "tables/evaluator.hpp"

namespace ehrhart {

class TableCounter {
public:
    using Matrix = std::vector<std::vector<int32_t>>;

    TableCounter(const Evaluator& evaluator, const Matrix& matrix, int64_t denominator)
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
            if (PyObject* const* vectors = plain_items(triples[k].ptr(), 3))
                read(vectors, queries[k]);
        released(threads, nb::none(), [&](Job& job) {
            job.for_each((queries.size() + share - 1) / share, [&](size_t part,
                                                                   size_t /* worker */) {
                for (size_t k = part * share; k < std::min((part + 1) * share, queries.size()); ++k)
                    if (queries[k].plain) answer(queries[k], job), job.check();
            });
        });
        nb::list values;
        for (const Query& query : queries)
            values.append(query.plain ? to_python(query.digits) : nb::none());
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
        return plain && size_t(Py_SIZE(sequence)) == size ? PySequence_Fast_ITEMS(sequence)
                                                          : nullptr;
    }

    bool read(PyObject* const* vectors, Query& query) const {
        const size_t size = matrix_.size() / 3;
        for (size_t v = 0; v < 3; ++v) {
            PyObject* const* items = plain_items(vectors[v], size);
            if (!items) return false;
            for (size_t i = 0; i < size; ++i) {
                int overflow;
                const int64_t entry = PyLong_CheckExact(items[i])
                                          ? PyLong_AsLongLongAndOverflow(items[i], &overflow)
                                          : -1;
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
            for (int i = 0; i < max_parameters; values[i++] >>= Parameters::limb_bits)
                limb[i] = uint16_t(values[i]);
        const std::vector<const Ring*> rings =
            Ring::covering(bits * evaluator_.table.system.dimension + 1);
        query.digits = mixed_radix(rings, evaluator_.at(parameters, 0, rings.size(), job)[0]);
    }

    const Evaluator& evaluator_;
    const Matrix matrix_;
    const int64_t denominator_;
};

}  // namespace ehrhart
