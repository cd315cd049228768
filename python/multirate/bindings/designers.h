// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "arguments.h"

#include <gnuradio/multirate/core/structures.h>

// Binds a designer as it is declared: its counts are checked, and its taps become arrays.
namespace gr::multirate::python {

namespace design = core::design;

/// Counts come in signed, so that a negative one gets a plain error.
template <class Argument>
struct from_python {
    using type = Argument;
};

template <>
struct from_python<std::size_t> {
    using type = std::int64_t;
};

template <>
struct from_python<std::optional<std::size_t>> {
    using type = std::optional<std::int64_t>;
};

template <class Argument>
const Argument& checked(const Argument& value)
{
    return value;
}

inline std::size_t checked(std::int64_t count)
{
    if (count < 0)
        refuse("a length or ratio", py::int_(count), "positive");
    return count;
}

inline std::optional<std::size_t> checked(std::optional<std::int64_t> count)
{
    return count ? std::optional(checked(*count)) : std::nullopt;
}

template <class Value>
py::object to_python(const Value& value)
{
    return py::cast(value);
}

inline py::object to_python(const design::taps& taps) { return to_array(taps); }
inline py::object to_python(const design::sections& sections)
{
    return to_array(sections);
}
inline py::object to_python(const design::integer_slot& slot)
{
    return py::make_tuple(slot.ratio, slot.band);
}
inline py::object to_python(const design::polyphase_iir& filter)
{
    return py::make_tuple(to_array(filter.numerator), to_array(filter.denominator));
}

inline py::object to_python(const design::interpolated_filter& filter)
{
    return py::make_tuple(filter.stretch,
                          to_array(filter.model),
                          to_array(filter.suppressor),
                          to_array(filter.whole));
}

inline py::object to_python(const std::vector<design::taps>& filters)
{
    py::list arrays;
    for (const design::taps& taps : filters)
        arrays.append(to_array(taps));
    return std::move(arrays);
}

/// Other threads may run meanwhile.
template <class Result, class... Arguments>
auto designer(Result (*function)(Arguments...))
{
    return [function](typename from_python<Arguments>::type... arguments) {
        const auto values = std::make_tuple(checked(arguments)...);
        return to_python(without_gil([&] { return std::apply(function, values); }));
    };
}

inline py::arg_v ripple() { return "ripple_db"_a = core::spec().ripple_db; }
inline py::arg_v attenuation()
{
    return "attenuation_db"_a = core::spec().attenuation_db;
}

void bind_design_methods(py::module_& module);

} // namespace gr::multirate::python
