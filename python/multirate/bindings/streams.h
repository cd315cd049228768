// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "arguments.h"

#include <mutex>

// What every streaming object's binding shares: its lock, and its arrays.
namespace gr::multirate::python {

/// With the GIL released, two Python threads could be inside one object at once.
struct lockable {
    std::mutex mutex;
};

template <class System>
struct with_lock final : System, lockable {
    using System::System;
};

template <class System, class... Arguments>
std::unique_ptr<System> build(const Arguments&... arguments)
{
    return without_gil([&] { return std::make_unique<with_lock<System>>(arguments...); });
}

/// Locks an object that came from build(). It never waits while holding the GIL.
template <class System>
std::unique_lock<std::mutex> lock(System& system)
{
    std::unique_lock held(dynamic_cast<lockable&>(system).mutex, std::try_to_lock);
    if (!held)
        without_gil([&] { held.lock(); });
    return held;
}

template <class System, class Result, class... Arguments>
auto locked(Result (System::*method)(Arguments...))
{
    return [method](System& system, Arguments... arguments) {
        const auto held = lock(system);
        return (system.*method)(arguments...);
    };
}

template <class System, class Result, class... Arguments>
auto locked(Result (System::*method)(Arguments...) const)
{
    return [method](System& system, Arguments... arguments) {
        const auto held = lock(system);
        return (system.*method)(arguments...);
    };
}

struct input_samples {
    py::array array;
    std::size_t count;
};

/// `samples` in the given format, contiguous.
input_samples input_from(const py::handle& samples, core::sample_format format);

/// Room for `count` outputs: a new array, or the start of the caller's `out`.
py::array
output_for(const py::object& out, std::size_t count, core::sample_format format);

bool overlap(const py::array& first, const py::array& second);

} // namespace gr::multirate::python
