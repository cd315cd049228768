// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/rational_resampler.h>
#include <gnuradio/multirate/core/spec.h>

#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/stl.h>

#include <cmath>

// Python's values as the core's arguments, with errors that name them.
namespace gr::multirate::python {

namespace py = pybind11;
using namespace py::literals;

using optional_spec = std::optional<core::spec>;

inline core::spec or_default(const optional_spec& wanted)
{
    return wanted.value_or(core::spec{});
}

[[noreturn]] inline void
refuse(const std::string& name, const py::handle& value, const std::string& rule)
{
    throw py::value_error(name + " is " + std::string(py::str(value)) + "; it must be " +
                          rule);
}

/// Takes 8.0 as well as 8, since factors are often computed from rates.
inline std::int64_t whole(const char* name, double value)
{
    if (!(std::abs(value) < 0x1p62) || value != std::floor(value))
        refuse(name, py::float_(value), "a whole number");
    return static_cast<std::int64_t>(value);
}

inline std::optional<std::int64_t> whole(const char* name, std::optional<double> value)
{
    return value ? std::optional(whole(name, *value)) : std::nullopt;
}

/// A number as the type that C++ takes it in.
template <class Type>
Type number_as(const char* name, double value)
{
    if constexpr (std::is_integral_v<Type>)
        return whole(name, value);
    else
        return value;
}

/// A delay is an int where it can be, so that it serves as an index.
inline py::object int_if_whole(double value)
{
    return value == std::floor(value) ? py::object(py::int_(py::float_(value)))
                                      : py::float_(value);
}

template <class Value>
using contiguous = py::array_t<Value, py::array::c_style | py::array::forcecast>;

/// Any array of numbers, converted only if it has to be. Imaginary parts are never
/// dropped.
template <class Value>
contiguous<Value>
numbers(const std::string& name, const py::handle& value, py::ssize_t dimensions = 1)
{
    const py::array given(py::reinterpret_borrow<py::object>(value));
    const char kind = given.dtype().kind();
    if (std::string("biufc").find(kind) == std::string::npos)
        refuse("the dtype of " + name, given.dtype(), "numeric");
    if (kind == 'c' && std::is_arithmetic_v<Value>)
        refuse("the dtype of " + name,
               given.dtype(),
               "real, not complex, for this real object");
    if (given.ndim() != dimensions)
        refuse("the shape of " + name,
               given.attr("shape"),
               std::to_string(dimensions) + "-dimensional");
    return contiguous<Value>(given);
}

template <class Value>
std::vector<Value> to_vector(const std::string& name, const py::handle& value)
{
    const contiguous<Value> array = numbers<Value>(name, value);
    return { array.data(), array.data() + array.size() };
}

template <class Value>
py::array_t<Value> to_array(const std::vector<Value>& values)
{
    return py::array_t<Value>(static_cast<py::ssize_t>(values.size()), values.data());
}

inline core::own_taps taps_from(const py::object& taps)
{
    if (py::array(taps).dtype().kind() == 'c')
        return to_vector<std::complex<float>>("taps", taps);
    return to_vector<float>("taps", taps);
}

inline core::design::sections sections_from(const py::handle& value)
{
    const contiguous<double> given = numbers<double>("sections", value, 2);
    if (given.shape(1) != 6 || given.shape(0) == 0)
        refuse("the shape of sections", given.attr("shape"), "(n, 6), with n at least 1");
    core::design::sections sections(given.shape(0));
    std::memcpy(sections.data(), given.data(), given.nbytes());
    return sections;
}

inline py::array to_array(const core::design::sections& sections)
{
    return py::array_t<double>(
        { static_cast<py::ssize_t>(sections.size()), py::ssize_t{ 6 } },
        reinterpret_cast<const double*>(sections.data()));
}

/// For interleaved integers, that of I and of Q.
inline py::dtype dtype_of(core::sample_format format)
{
    constexpr const char* names[] = { "float32", "complex64", "int16",
                                      "int8",    "uint8",     "int32" };
    return py::dtype(names[static_cast<int>(format)]);
}

/// "cs16", "cs8" and "cu8" always mean interleaved I/Q. The integer dtypes do so only
/// with `allow_integers`, for objects where nobody could take them for real audio.
inline core::sample_format format_from(const py::object& dtype,
                                       bool allow_integers = false)
{
    using core::sample_format;
    for (const auto format :
         { sample_format::cs16, sample_format::cs8, sample_format::cu8 })
        if (py::isinstance<py::str>(dtype) &&
            dtype.cast<std::string>() == core::name_of(format))
            return format;
    const py::dtype given = py::dtype::from_args(dtype);
    const auto last = allow_integers ? sample_format::cu8 : sample_format::cf32;
    for (int index = 0; index <= static_cast<int>(last); ++index)
        if (given.equal(dtype_of(static_cast<sample_format>(index))))
            return static_cast<sample_format>(index);
    refuse("dtype",
           given,
           "complex64, float32, or for interleaved I/Q 'cs16', 'cs8' or 'cu8'");
}

template <class Call>
auto without_gil(Call call)
{
    const py::gil_scoped_release released;
    return call();
}

inline const char* const delay_help =
    "In output samples: output k is the input at time (k - delay()) / out_rate.";
inline const char* const latency_help =
    "The seconds from an input to its output, which alignment cannot change.";
inline const char* const plan_help =
    "The stages, their cost, and the response that was measured.";
inline const char* const family_help =
    "family: equiripple, or goodman_carey for their fixed filters wherever one will do.";
inline const char* const ramp_help = "Sweeps the tuning at this many Hz per second.";
inline const char* const retune_help = "Retunes, in Hz, with no step in phase.";

/// What every bank says of its bands.
template <class Class>
void bind_bands(Class& bound)
{
    using bank = typename Class::type;
    bound
        .def("bands",
             &bank::bands,
             py::call_guard<py::gil_scoped_release>(),
             "Where each band of a bank lies, and its share of a frame.")
        .def(
            "center_freqs",
            [](const bank& self) {
                return to_array(without_gil([&] { return self.center_freqs(); }));
            },
            "Of each band of a bank, in Hz.")
        .def(
            "delay",
            [](const bank& self, std::int64_t band) {
                return int_if_whole(without_gil([&] { return self.delay(band); }));
            },
            "band"_a,
            "To one band of a bank, in its samples, or from it, in the output's.");
}

} // namespace gr::multirate::python
