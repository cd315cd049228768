// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/commands.h"

#include "blocks/message_fields.h"
#include "blocks/stamps.h"

#include <gnuradio/gr_complex.h>

#include <algorithm>

namespace gr::multirate {
namespace {

core::own_taps taps_in(const pmt::pmt_t& value)
{
    std::vector<gr_complex> taps;
    const auto take = [&](const auto& elements) {
        taps.assign(elements.begin(), elements.end());
    };
    if (pmt::is_c32vector(value))
        take(pmt::c32vector_elements(value));
    else if (pmt::is_c64vector(value))
        take(pmt::c64vector_elements(value));
    else if (pmt::is_f32vector(value))
        take(pmt::f32vector_elements(value));
    else if (pmt::is_f64vector(value))
        take(pmt::f64vector_elements(value));
    else if (pmt::is_vector(value) || pmt::is_tuple(value))
        for (std::size_t n = 0; n < pmt::length(value); ++n) {
            const pmt::pmt_t tap = pmt::is_vector(value) ? pmt::vector_ref(value, n)
                                                         : pmt::tuple_ref(value, n);
            taps.emplace_back(pmt::is_complex(tap) ? pmt::to_complex(tap)
                                                   : number_in(tap).value_or(NAN));
        }
    else
        throw std::invalid_argument("taps must be a vector of numbers");

    core::own_taps result(taps);
    if (std::all_of(
            taps.begin(), taps.end(), [](gr_complex tap) { return tap.imag() == 0; }))
        result.imaginary.clear();
    return result;
}

timestamp when_in(const pmt::pmt_t& value)
{
    const std::optional<double> seconds = number_in(value);
    if (seconds >= 0 && seconds < 1e18)
        return later_by({}, *seconds);
    if (const auto time = time_in(value))
        return *time;
    throw std::invalid_argument(
        "time must be seconds from 0 on, or a tuple of whole and fractional ones");
}

} // namespace

void read_spec_fields(message_fields& given, command& change)
{
    change.max_latency = given.number("max_latency");
    if (const auto name = given.word("phase"))
        change.phase = core::phase_named(*name);
    change.passband = given.number("passband");
    change.stopband = given.number("stopband");
    change.ripple_db = given.number("ripple_db");
    change.attenuation_db = given.number("attenuation_db");
    if (const auto name = given.word("optimize"))
        change.optimize = core::objective_named(*name);
}

void read_moment(message_fields& given, moment& when)
{
    if (const pmt::pmt_t time = given.take("time"))
        when.time = when_in(time);
    if (const auto sample = given.whole("sample")) {
        if (*sample < 0)
            throw std::invalid_argument("sample must be 0 or more");
        when.sample = *sample;
    }
}

void check_moment(const moment& when)
{
    if (when.sample && when.time)
        throw std::invalid_argument("give only one of sample and time");
    if (when.time && !std::isfinite(when.time->fraction))
        throw std::invalid_argument("time must be finite");
}

void require_room(std::size_t waiting)
{
    constexpr std::size_t most = 65536;
    if (waiting >= most)
        throw std::invalid_argument(std::to_string(most) +
                                    " commands are waiting, which is the most");
}

command command_in(const pmt::pmt_t& message)
{
    message_fields given(message);
    const auto first_of =
        [&](std::initializer_list<const char*> names) -> std::optional<double> {
        for (const char* name : names)
            if (const auto value = given.number(name))
                return value;
        return {};
    };
    command change;
    change.center_freq = first_of({ "freq", "center_freq", "carrier_freq" });
    change.ramp = given.number("ramp");
    change.sideband = given.word("sideband");
    change.ratio = given.number("ratio");
    change.slew = given.number("slew");
    change.delay = given.number("delay");
    change.in_rate = first_of({ "in_rate", "samp_rate" });
    change.out_rate = first_of({ "rate", "out_rate" });
    change.interpolation = given.whole("interpolation");
    change.decimation = given.whole("decimation");
    read_spec_fields(given, change);
    if (const pmt::pmt_t taps = given.take("taps"))
        change.taps = taps_in(taps);
    read_moment(given, change);
    given.require_none_left();
    return change;
}

std::vector<std::string> keys_of(const command& change)
{
    const bool has_spec = change.spec || change.passband || change.stopband ||
                          change.ripple_db || change.attenuation_db || change.optimize ||
                          change.phase || change.max_latency;
    const std::pair<const char*, bool> all[] = {
        { "center_freq", change.center_freq.has_value() },
        { "ramp", change.ramp.has_value() },
        { "sideband", change.sideband.has_value() },
        { "ratio", change.ratio.has_value() },
        { "slew", change.slew.has_value() },
        { "in_rate", change.in_rate.has_value() },
        { "out_rate", change.out_rate.has_value() },
        { "interpolation", change.interpolation.has_value() },
        { "decimation", change.decimation.has_value() },
        { "taps", change.taps.has_value() },
        { "spec", has_spec },
        { "delay", change.delay.has_value() }
    };
    std::vector<std::string> keys;
    for (const auto& [key, is_given] : all)
        if (is_given)
            keys.emplace_back(key);
    return keys;
}

recipe recipe::after(const command& change) const
{
    recipe next = *this;
    next.in_rate = change.in_rate.value_or(in_rate);
    next.out_rate =
        change.ratio ? next.in_rate * *change.ratio : change.out_rate.value_or(out_rate);
    next.center_freq = change.center_freq.value_or(center_freq);
    next.taps = change.taps ? change.taps : taps;
    next.interpolation = change.interpolation.value_or(interpolation);
    next.decimation = change.decimation.value_or(decimation);
    const core::spec base = change.spec.value_or(spec);
    next.spec = { change.passband ? change.passband : base.passband,
                  change.stopband ? change.stopband : base.stopband,
                  change.ripple_db.value_or(base.ripple_db),
                  change.attenuation_db.value_or(base.attenuation_db),
                  change.optimize.value_or(base.optimize),
                  change.phase.value_or(base.phase),
                  change.max_latency ? change.max_latency : base.max_latency };
    return next;
}

bool recipe::has_filters_of(const recipe& other) const
{
    return std::tie(in_rate, out_rate, spec, taps, interpolation, decimation) ==
           std::tie(other.in_rate,
                    other.out_rate,
                    other.spec,
                    other.taps,
                    other.interpolation,
                    other.decimation);
}

} // namespace gr::multirate
