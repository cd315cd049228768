// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/tuned_converter.h>

#include "design/checks.h"
#include "plan/planner.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

plan plan_from(bool mixes_input, double in_rate, double out_rate, const spec& wanted)
{
    request task = request_between(in_rate, out_rate, wanted);
    task.mixer = mixes_input ? request::mixing::at_input : request::mixing::at_output;
    return make_plan(task);
}

} // namespace

tuned_converter::tuned_converter(side mixer,
                                 double in_rate,
                                 double out_rate,
                                 double center_freq,
                                 const spec& wanted,
                                 sample_format format)
    : converter(plan_from(mixer == side::input, in_rate, out_rate, wanted),
                mixer == side::input ? format : sample_format::cf32,
                mixer == side::input ? sample_format::cf32 : format),
      d_mixer(mixer)
{
    set_center_freq(center_freq);
    reset();
}

void tuned_converter::set_center_freq(double center_freq)
{
    const bool mixes_input = d_mixer == side::input;
    const double rate = mixes_input ? plan().in_rate : plan().out_rate;
    check_range("center_freq",
                center_freq,
                -rate / 2,
                rate / 2,
                mixes_input ? "Hz (half of in_rate)" : "Hz (half of out_rate)");
    if (center_freq == d_center_freq)
        return;
    if (mixes_input)
        d_state->tune_input(center_freq);
    else
        d_state->tune_output(center_freq);
    d_center_freq = center_freq;
}

} // namespace gr::multirate::core
