// SPDX-License-Identifier: GPL-3.0-or-later
#include "streams.h"

namespace gr::multirate::python {
namespace {

/// Integer I/Q is never converted: its type says what full scale is.
input_samples interleaved_from(const py::handle& samples, core::sample_format format)
{
    const py::array given(py::reinterpret_borrow<py::object>(samples));
    if (!given.dtype().equal(dtype_of(format)))
        refuse("the dtype of x", given.dtype(), py::str(dtype_of(format)));
    if (!(given.ndim() == 1 && given.size() % 2 == 0) &&
        !(given.ndim() == 2 && given.shape(1) == 2))
        refuse("the shape of x",
               given.attr("shape"),
               "(n, 2) or (2 n,), for n pairs of I and Q");
    return { py::array::ensure(given, py::array::c_style),
             static_cast<std::size_t>(given.size() / 2) };
}

py::array
floats_from(const py::handle& samples, core::sample_format format, py::ssize_t dimensions)
{
    if (format == core::sample_format::f32)
        return numbers<float>("x", samples, dimensions);
    return numbers<std::complex<float>>("x", samples, dimensions);
}

} // namespace

input_samples input_from(const py::handle& samples,
                         core::sample_format format,
                         std::optional<std::size_t> frame)
{
    if (frame) {
        const py::array frames = floats_from(samples, format, 2);
        if (static_cast<std::size_t>(frames.shape(1)) != *frame)
            refuse("the shape of x",
                   frames.attr("shape"),
                   "(frames, " + std::to_string(*frame) + ")");
        return { frames, static_cast<std::size_t>(frames.shape(0)) };
    }
    if (format == core::sample_format::s32) {
        const py::array given = numbers<std::int32_t>("x", samples);
        if (!py::module_::import("numpy")
                 .attr("array_equal")(given, samples)
                 .cast<bool>())
            throw py::value_error("x has values that are not 32-bit whole numbers");
        return { given, static_cast<std::size_t>(given.size()) };
    }
    if (format != core::sample_format::f32 && format != core::sample_format::cf32)
        return interleaved_from(samples, format);
    const py::array array = floats_from(samples, format, 1);
    return { array, static_cast<std::size_t>(array.shape(0)) };
}

py::array output_for(const py::object& out,
                     std::size_t count,
                     core::sample_format format,
                     std::optional<std::size_t> frame)
{
    const py::dtype dtype = dtype_of(format);
    const auto length = static_cast<py::ssize_t>(count);
    std::vector<py::ssize_t> shape{ length };
    if (frame)
        shape.push_back(static_cast<py::ssize_t>(*frame));
    if (out.is_none())
        return { dtype, shape };
    if (!py::isinstance<py::array>(out))
        refuse("the type of out", py::type::of(out), "a NumPy array");
    const py::array room(out);
    if (!room.dtype().equal(dtype))
        refuse("the dtype of out", room.dtype(), py::str(py::handle(dtype)));
    if (room.ndim() != (frame ? 2 : 1) || room.shape(0) < length ||
        (frame && room.shape(1) != shape[1]))
        refuse("the shape of out",
               room.attr("shape"),
               (frame ? "(n, " + std::to_string(*frame) : "(n,") + ") with n at least " +
                   std::to_string(count));
    if (!room.writeable() || (room.flags() & py::array::c_style) == 0)
        throw py::value_error(
            "out is read-only or strided; it must be writable and contiguous");
    return room[py::slice(0, length, 1)].cast<py::array>();
}

py::object as_converter(const char* verb, const py::object& self)
{
    return py::type::of<core::converter>().attr(verb).attr("__get__")(self);
}

py::list bands_of(const py::object& self, const py::object& frames)
{
    py::list bands;
    py::ssize_t column = 0;
    for (const core::bank_band& band : self.cast<const core::converter&>().bands()) {
        const py::slice columns(
            column, column + static_cast<py::ssize_t>(band.samples), 1);
        bands.append(frames[py::make_tuple(py::ellipsis(), columns)].attr("flatten")());
        column += static_cast<py::ssize_t>(band.samples);
    }
    return bands;
}

bool overlap(const py::array& first, const py::array& second)
{
    const auto begin = [](const py::array& array) {
        return reinterpret_cast<std::uintptr_t>(array.data());
    };
    return begin(first) < begin(second) + second.nbytes() &&
           begin(second) < begin(first) + first.nbytes();
}

} // namespace gr::multirate::python
