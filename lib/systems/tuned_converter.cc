// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/tuned_converter.h>

#include "design/checks.h"
#include "plan/planner.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

plan plan_from(bool mixes_input, double in_rate, double out_rate, const spec& wanted)
{
    request task = request_between(in_rate, out_rate, wanted).with_timing_of(wanted);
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
    : tuned_converter(
          mixer,
          state::running(plan_from(mixer == side::input, in_rate, out_rate, wanted),
                         mixer == side::input ? format : sample_format::cf32,
                         mixer == side::input ? sample_format::cf32 : format),
          center_freq)
{
}

tuned_converter::tuned_converter(side mixer,
                                 std::unique_ptr<state> built,
                                 double center_freq)
    : converter(std::move(built))
{
    d_state->tuner = mixers_in(plan()).front();
    (mixer == side::input ? d_state->down_mixer : d_state->up_mixer) = d_state->tuner;
    set_center_freq(center_freq);
    reset();
}

void tuned_converter::check(const adjustment& change) const
{
    require_only(change, { "center_freq", "ramp" });
    const bool mixes_input = d_state->down_mixer.has_value();
    const double rate = mixes_input ? plan().in_rate : plan().out_rate;
    check_range("center_freq",
                change.center_freq.value_or(0),
                -rate / 2,
                rate / 2,
                mixes_input ? "Hz (half of in_rate)" : "Hz (half of out_rate)");
    const double margin = d_state->mirror_margin;
    if (margin > rate / 4)
        refuse("passband + stopband",
               to_text(2 * margin),
               "at most " + to_text(rate / 2) +
                   " Hz, for a real signal to hold the band");
    if (change.center_freq && margin > 0)
        check_range("the size of center_freq",
                    std::abs(*change.center_freq),
                    margin,
                    rate / 2 - margin,
                    "Hz, for the band to fit a real signal at " + to_text(rate) + " Hz");
    check_range("ramp", change.ramp.value_or(0), -max_rate, max_rate, "Hz per second");
}

void tuned_converter::keep_clear_of_mirror()
{
    d_state->mirror_margin = (plan().passband + plan().stopband) / 2;
    check({ center_freq() });
}

bool tuned_converter::adjust(const adjustment& change, std::optional<std::int64_t> at)
{
    check(change);
    return d_state->tune(*d_state->tuner, change.center_freq, change.ramp, at);
}

double tuned_converter::center_freq() const
{
    return d_state->frequency_at(*d_state->tuner, d_state->chain.consumed());
}

double tuned_converter::ramp() const
{
    const mixer_place& mixer = *d_state->tuner;
    const double ramp = d_state->chain.tuning_at(mixer.stage)
                            .ramp_at(mixer.sample_for(d_state->chain.consumed()));
    return d_state->down_mixer ? 0 - ramp : ramp;
}

} // namespace gr::multirate::core
