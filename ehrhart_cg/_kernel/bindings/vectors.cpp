// The scalar product of two Python vectors, in machine words for as long as they suffice.
#include "bindings/python.hpp"

namespace ehrhart {
namespace {

bool read_word(PyObject* entry, int64_t& word) {
    int overflow = 1;
    if (PyLong_CheckExact(entry)) word = PyLong_AsLongLongAndOverflow(entry, &overflow);
    return !overflow;
}

nb::object dot(nb::handle left, nb::handle right) {
    const nb::tuple first(left), second(right);
    int64_t small = 0;
    nb::object large;
    for (size_t i = 0; i < std::min(first.size(), second.size()); ++i) {
        const nb::handle x = PyTuple_GET_ITEM(first.ptr(), i),
                         y = PyTuple_GET_ITEM(second.ptr(), i);
        int64_t a, b, sum;
        if (read_word(x.ptr(), a) && read_word(y.ptr(), b) && !__builtin_mul_overflow(a, b, &sum) &&
            !__builtin_add_overflow(small, sum, &sum))
            small = sum;
        else large = large.is_valid() ? large + x * y : x * y;
    }
    return large.is_valid() ? large + nb::int_(small) : nb::int_(small);
}

const Submodule submodule("vectors", [](nb::module_& module) { module.def("dot", &dot); });

}  // namespace
}  // namespace ehrhart
