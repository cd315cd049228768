// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/operations.h>

#include "design/checks.h"
#include "plan/request.h"

namespace gr::multirate::core {
namespace {

plan picking_plan(double samp_rate, ratio rate)
{
    check_rate("samp_rate", samp_rate);
    const double out_rate = samp_rate * rate.value();
    return { samp_rate,
             out_rate,
             { { stage_kind::plain, rate.up, rate.down, samp_rate, out_rate } } };
}

} // namespace

compressor::compressor(std::int64_t ratio, sample_format format, double samp_rate)
    : converter(picking_plan(samp_rate, raising_by("ratio", ratio).inverse()), format)
{
}

expander::expander(std::int64_t ratio, sample_format format, double samp_rate)
    : converter(picking_plan(samp_rate, raising_by("ratio", ratio)), format)
{
}

} // namespace gr::multirate::core
