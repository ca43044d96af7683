// Giving up and retaking Python's global interpreter lock (GIL), safely even as Python exits.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <thread>

namespace ehrhart {

// Makes a call to Python's C interface that may wait for the GIL, as any Python code may.
//
// An exiting interpreter ends a daemon thread that waits for the GIL by unwinding its stack, which
// C++ sees as an exception. Passing it on would abort the process, so the thread sleeps here until
// the process is gone. C throws nothing else, and the call must do nothing in C++ that throws.
template <class Call>
auto sleeping_at_exit(Call call) {
    try {
        return call();
    } catch (...) {
        while (true) std::this_thread::sleep_for(std::chrono::hours(1));
    }
}

// The object that such a call returns. If there is none, Python's error is thrown.
template <class Call>
nanobind::object python_result(Call call) {
    PyObject* const result = sleeping_at_exit(call);
    if (!result) throw nanobind::python_error();
    return nanobind::steal(result);
}

// Throws KeyboardInterrupt after a Ctrl-C. It needs the GIL.
inline void check_signals() {
    if (sleeping_at_exit(PyErr_CheckSignals) != 0) throw nanobind::python_error();
}

// Other Python threads run while this object lives. It stands in for nanobind's gil_scoped_release.
class WithoutGil {
public:
    WithoutGil() : thread_(PyEval_SaveThread()) {}
    WithoutGil(const WithoutGil&) = delete;
    ~WithoutGil() { retake(); }

    // Holds the GIL again for the length of one action, on the thread that gave it up.
    template <class Action>
    void with_gil(Action action) const {
        struct Release {
            ~Release() { PyEval_SaveThread(); }
        };
        retake();
        const Release afterwards;
        action();
    }

private:
    void retake() const {
        sleeping_at_exit([this] { PyEval_RestoreThread(thread_); });
    }

    PyThreadState* const thread_;
};

}  // namespace ehrhart
