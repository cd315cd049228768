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

/// It never waits while holding the GIL.
inline std::unique_lock<std::mutex> lock(std::mutex& mutex)
{
    std::unique_lock held(mutex, std::try_to_lock);
    if (!held)
        without_gil([&] { held.lock(); });
    return held;
}

/// Locks an object that came from build().
template <class System>
std::unique_lock<std::mutex> lock(System& system)
{
    return lock(dynamic_cast<lockable&>(system).mutex);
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

template <class System>
void seek(System& system, const py::object& position)
{
    const py::int_ index(position);
    if (index < py::int_(0) || index > py::int_(INT64_MAX) || !index.equal(position))
        refuse("position", position, "a whole number from 0 to 1e18");
    const auto held = lock(system);
    system.seek(index.template cast<std::uint64_t>());
}

template <class System>
std::unique_ptr<System> aligned(std::unique_ptr<System> system, bool align)
{
    system->set_aligned(align);
    return system;
}

inline py::arg_v default_dtype()
{
    return "dtype"_a = dtype_of(core::sample_format::cf32);
}

struct input_samples {
    py::array array;
    std::size_t count;
};

/// `samples` in the given format, contiguous. With a `frame`, they are rows of that many.
input_samples input_from(const py::handle& samples,
                         core::sample_format format,
                         std::optional<std::size_t> frame = {});

/// Room for `count` outputs: a new array, or the start of the caller's `out`.
py::array output_for(const py::object& out,
                     std::size_t count,
                     core::sample_format format,
                     std::optional<std::size_t> frame = {});

/// The method that all converters have, for a class that has replaced it.
py::object as_converter(const char* verb, const py::object& self);
/// A list with an array for each band, from a bank's frames.
py::list bands_of(const py::object& self, const py::object& frames);

/// For a bank whose bands differ in rate.
template <class Class>
void bind_band_lists(Class& bound)
{
    bound
        .def(
            "process",
            [](const py::object& self, const py::object& x) {
                return bands_of(self, as_converter("process", self)(x));
            },
            "x"_a,
            "Returns an array for each band, in rising frequency.")
        .def(
            "flush",
            [](const py::object& self) {
                return bands_of(self, as_converter("flush", self)());
            },
            "Ends the stream, returns what is still owed, and resets.");
}

bool overlap(const py::array& first, const py::array& second);

} // namespace gr::multirate::python
