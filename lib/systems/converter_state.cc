// SPDX-License-Identifier: GPL-3.0-or-later
#include "systems/converter_state.h"

#include "design/checks.h"

namespace gr::multirate::core {

void check_float(sample_format format, const std::string& name)
{
    if (!is_float(format))
        refuse(name, name_of(format), "f32 or cf32");
}

sample_format check_input(sample_format format)
{
    if (format == sample_format::s32)
        refuse("format", name_of(format), "another, except in a comb");
    return format;
}

void require_only(const adjustment& change, const std::vector<std::string>& allowed)
{
    const std::pair<const char*, bool> fields[] = {
        { "center_freq", change.center_freq.has_value() },
        { "ramp", change.ramp.has_value() },
        { "sideband", change.sideband.has_value() },
        { "ratio", change.ratio.has_value() },
        { "slew", change.slew.has_value() },
        { "delay", change.delay.has_value() }
    };
    for (const auto& [name, is_given] : fields)
        if (is_given && std::find(allowed.begin(), allowed.end(), name) == allowed.end())
            throw std::invalid_argument(
                std::string(name) + " cannot change in this converter" +
                (allowed.empty() ? "" : "; these can: " + listed(allowed)));
}

std::unique_ptr<converter::state> converter::state::running(
    core::plan chosen, sample_format input, std::optional<sample_format> given)
{
    const sample_format output =
        given.value_or(is_float(input) ? input : sample_format::cf32);
    check_float(output, "the output's format");
    check_input(input);
    auto stages = build_stages(chosen, input, output);
    return std::make_unique<state>(std::move(chosen), input, output, std::move(stages));
}

std::unique_ptr<converter::state> converter::state::running(core::plan chosen,
                                                            sample_format input,
                                                            sample_format output,
                                                            std::unique_ptr<stage> only)
{
    std::vector<std::unique_ptr<stage>> stages;
    stages.push_back(std::move(only));
    return std::make_unique<state>(std::move(chosen), input, output, std::move(stages));
}

landing nearest_output(sample_index input, ratio rate, double delay)
{
    // In halves of a tick, of which a symmetric filter's delay is a whole number.
    const double whole = std::floor(delay);
    const auto ticks = static_cast<std::int64_t>(rate.down);
    const double halves = (delay - whole) * 2 * static_cast<double>(ticks);
    const auto fraction = static_cast<std::int64_t>(halves + 1e-6);
    const auto [output, spare] =
        ratio{ 2 * rate.up, 2 * rate.down }.divide(input, fraction + ticks);
    return { static_cast<sample_index>(whole) + output,
             (static_cast<double>(ticks - static_cast<std::int64_t>(spare)) +
              (static_cast<double>(fraction) - halves)) /
                 static_cast<double>(2 * rate.up),
             rate.value() };
}

bool converter::state::tune(const mixer_place& mixer,
                            std::optional<double> frequency,
                            std::optional<double> ramp,
                            std::optional<sample_index> at)
{
    const auto signed_for_mixer = [&](std::optional<double> value) {
        return value ? std::optional(sign_of(mixer) * *value) : value;
    };
    return chain.retune(mixer.stage,
                        signed_for_mixer(frequency),
                        signed_for_mixer(ramp),
                        at ? mixer.sample_for(*at) : INT64_MIN);
}

double converter::state::frequency_at(const mixer_place& mixer, sample_index at) const
{
    return sign_of(mixer) *
               chain.tuning_at(mixer.stage).frequency_at(mixer.sample_for(at)) +
           0.0; // never -0
}

void converter::state::hold_tuning(sample_index at)
{
    if (!tuner)
        return;
    tuning& held = chain.tuning_at(tuner->stage);
    held.begin(held.frequency_at(tuner->sample_for(at)),
               held.ramp_at(tuner->sample_for(at)));
}

landing converter::state::landing_of(sample_index at, size_t band) const
{
    ratio rate = chain.rate();
    double delay = plan.delay - static_cast<double>(skipped());
    double shift = (down_mixer ? frequency_at(*down_mixer, at) : 0) -
                   (up_mixer ? frequency_at(*up_mixer, at) : 0);
    if (band < bands.size()) {
        const ratio per_frame{ bands[band].samples, 1 };
        rate = rate * (joins ? per_frame.inverse() : per_frame);
        delay = aligned ? 0 : bands[band].delay;
        shift = joins ? -bands[band].zero_freq : bands[band].zero_freq;
    }
    landing place = nearest_output(at, rate, delay);
    place.shift = shift;
    return place;
}

sample_index converter::state::reach(sample_index inputs) const
{
    const ratio rate = chain.rate();
    const bool has_own_taps = std::isnan(plan.passband);
    const sample_index end =
        has_own_taps
            ? rate.ceil(inputs - 1,
                        static_cast<std::int64_t>(plan.stages.front().taps.size()))
            : rate.ceil(inputs - 1, 1) +
                  static_cast<sample_index>(plan.delay == std::floor(plan.delay)
                                                ? 2 * plan.delay
                                                : plan.duration() * plan.out_rate);
    return std::max(end, rate.ceil(inputs) + 1);
}

} // namespace gr::multirate::core
