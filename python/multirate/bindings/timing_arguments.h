// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "arguments.h"

#include <gnuradio/multirate/core/clock_bridge.h>

// What the blocks and the core objects with a variable ratio share in Python. As in
// bind_uniform(), `make` takes the core's arguments and then the values of the `more`
// keywords.
namespace gr::multirate::python {

inline const char* const variable_help =
    R"(Converts by a ratio, output rate over input rate, that can step and slew.

It is aligned. The spec's edges follow the lowest rate in the range, and it holds over all of it.)";
inline const char* const bridge_help =
    "Joins two clock domains by steering the ratio between their nominal rates.";
inline const char* const ratio_help = "At the next input.";
inline const char* const offset_help =
    "How much faster the consumer's clock is than the producer's.";
inline const char* const level_help = "The seconds of output that wait inside.";
inline const char* const slips_help = "How often the buffer has run dry.";

template <class... Values, class Class, class Make, class... Keywords>
void bind_variable(Class& bound, Make make, const Keywords&... more)
{
    bound.def(
        py::init([make](double in_rate,
                        double ratio,
                        double min_ratio,
                        double max_ratio,
                        const optional_spec& wanted,
                        Values... values) {
            return make(
                in_rate, ratio, min_ratio, max_ratio, or_default(wanted), values...);
        }),
        "in_rate"_a,
        "ratio"_a,
        "min_ratio"_a,
        "max_ratio"_a,
        "spec"_a = py::none(),
        more...);
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_bridge(Class& bound, Make make, const Keywords&... more)
{
    const core::bridge_options usual;
    bound.def(
        py::init([make](double in_rate,
                        double out_rate,
                        const optional_spec& wanted,
                        const std::string& steer_by,
                        double buffer,
                        double max_ppm,
                        double time_constant,
                        Values... values) {
            return make(
                in_rate,
                out_rate,
                or_default(wanted),
                core::bridge_options{
                    core::steering_named(steer_by), buffer, max_ppm, time_constant },
                values...);
        }),
        "in_rate"_a,
        "out_rate"_a,
        "spec"_a = py::none(),
        py::kw_only(),
        "steer_by"_a = "level",
        "buffer"_a = usual.buffer,
        "max_ppm"_a = usual.max_ppm,
        "time_constant"_a = usual.time_constant,
        more...,
        R"(steer_by: the "level" of the buffer, or the input's "timestamps" on the consumer's clock.
buffer: the seconds to keep waiting. It must cover both sides' chunks and their jitter.
max_ppm: the furthest that the ratio may go from out_rate / in_rate.
time_constant: in seconds. The loop settles in about ten; a longer one lets less jitter through.)");
}

} // namespace gr::multirate::python
