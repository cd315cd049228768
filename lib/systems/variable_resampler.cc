// SPDX-License-Identifier: GPL-3.0-or-later
// A planned chain takes the signal to a fixed rate of two to four times the lowest, and
// has the sharp filter. All that the ratio then affects is where a short filter
// interpolates (the book's 6.6).
#include <gnuradio/multirate/core/variable_resampler.h>

#include "design/checks.h"
#include "plan/build.h"
#include "plan/planner.h"
#include "stages/fractional.h"
#include "stages/ratio_history.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

constexpr double widest_ratio = 1e4;
constexpr size_t tile = 2048; // at the middle rate

struct halves {
    plan front;
    plan back;
    ratio to_middle;
};

halves plan_halves(double in_rate, double min_ratio, const spec& wanted)
{
    check_range(
        "attenuation_db", wanted.attenuation_db, 20, 120, "dB for a variable ratio");
    const request whole = request_between(in_rate, in_rate * min_ratio, wanted);
    const double low_rate = whole.low_rate();
    const ratio to_middle = min_ratio > 0.5
                                ? ratio{ 2, 1 }
                                : ratio{ 1, static_cast<std::uint64_t>(0.5 / min_ratio) };
    const double middle_rate = in_rate * to_middle.value();
    const double passband = whole.passband * low_rate;
    const double stopband = whole.stopband * low_rate;

    // At simple ratios, several images of the second half land on one frequency.
    const request front(in_rate,
                        to_middle,
                        { passband,
                          stopband,
                          0.8 * wanted.ripple_db,
                          wanted.attenuation_db + 4,
                          wanted.optimize });
    request back(middle_rate,
                 { 1000003, 618041 },
                 { passband,
                   middle_rate - stopband,
                   std::max(0.19 * wanted.ripple_db, 1e-5),
                   wanted.attenuation_db + 13 });
    back.continuous = true;
    return { make_plan(front), make_plan(back), to_middle };
}

} // namespace

struct variable_resampler::state {
    state(const halves& planned,
          double ratio,
          double min_ratio,
          double max_ratio,
          sample_format format);

    /// The outputs that can be made once the middle stream has this many samples.
    sample_index outputs_from(sample_index middle_end) const;
    size_t interpolate(float* output, size_t capacity);
    void restart();

    core::plan plan;
    const double min_ratio;
    const double max_ratio;
    const sample_format format;
    const core::ratio to_middle;
    const double tolerance; ///< of an output's time, in inputs
    chain front;
    fractional_stage back;
    const sample_index lead; ///< middle samples that an output reads beyond its own time
    sample_buffer middle;
    ratio_history history;

    std::optional<double> slew; ///< of the latest change
    std::uint64_t timing_changes = 0;
    sample_index received = 0;
    sample_index segment_start = 0;
    sample_index next_output = 0;
    std::optional<sample_index> end; ///< of the outputs, while draining
};

variable_resampler::state::state(const halves& planned,
                                 double ratio,
                                 double min_ratio,
                                 double max_ratio,
                                 sample_format format)
    : plan(in_series(planned.front, planned.back)), min_ratio(min_ratio),
      max_ratio(max_ratio), format(format), to_middle(planned.to_middle),
      tolerance(std::pow(10, -plan.attenuation_db / 20) / 30),
      front(format, build_stages(planned.front, format, format)),
      back(kernels::selected(),
           width_of(format),
           { {}, plan.stages.back().taps },
           plan.stages.back().phases,
           plan.stages.back().degree),
      lead(static_cast<sample_index>(planned.front.delay) +
           static_cast<sample_index>(
               fractional_stage::taps_per_output(plan.stages.back().taps.size(),
                                                 plan.stages.back().phases,
                                                 plan.stages.back().degree) /
               2)),
      middle(back.form().span + tile + 2 * static_cast<size_t>(lead), width_of(format)),
      history(ratio)
{
    plan.out_rate = plan.stages.back().out_rate = plan.in_rate * ratio;
    plan.delay = std::ceil(static_cast<double>(lead + 2) / to_middle.value() * ratio);
    restart();
}

void variable_resampler::state::restart()
{
    segment_start = received;
    history.restart(received, next_output, history.final_ratio());
    front.seek(0);
    middle.restart(-static_cast<sample_index>(back.form().span), 0);
    end.reset();
}

sample_index variable_resampler::state::outputs_from(sample_index middle_end) const
{
    const sample_index known = to_middle.inverse().divide(middle_end - lead - 1).quotient;
    return known > 0 ? std::min(history.outputs_before(segment_start + known),
                                end.value_or(INT64_MAX))
                     : next_output;
}

size_t variable_resampler::state::interpolate(float* output, size_t capacity)
{
    const auto due = static_cast<size_t>(
        std::max<sample_index>(outputs_from(middle.end()) - next_output, 0));
    output_range range(next_output, std::min(due, capacity), output, width_of(format));
    for (;;) {
        const auto [start, step, most] = history.run_from(range.first, tolerance);
        const auto [whole, ticks] = to_middle.divide(start.whole - segment_start);
        const double beyond = (static_cast<double>(ticks) +
                               start.fraction * static_cast<double>(to_middle.up)) /
                              static_cast<double>(to_middle.down);
        const sample_index newest = whole + static_cast<sample_index>(beyond) + lead;
        if (range.count == 0) {
            if (middle.room() < tile / 2)
                middle.discard_before(newest -
                                      static_cast<sample_index>(back.form().span));
            // Tags wait a sample or two behind the outputs.
            history.forget_before(start.whole - static_cast<sample_index>(4 / min_ratio) -
                                  1);
            return static_cast<size_t>(range.first -
                                       std::exchange(next_output, range.first));
        }
        const size_t count =
            std::min<size_t>({ range.count, static_cast<size_t>(most), 4096 });
        back.run_at(middle.view(),
                    newest,
                    beyond - std::floor(beyond),
                    step * to_middle.value(),
                    count,
                    range.data);
        range.advance(count);
    }
}

variable_resampler::variable_resampler(double in_rate,
                                       double ratio,
                                       double min_ratio,
                                       double max_ratio,
                                       const spec& wanted,
                                       sample_format format)
{
    check_range("min_ratio", min_ratio, 1 / widest_ratio, widest_ratio);
    check_range("max_ratio", max_ratio, min_ratio, widest_ratio);
    check_range("ratio", ratio, min_ratio, max_ratio, "(min_ratio to max_ratio)");
    check_float(format);
    d_state = std::make_unique<state>(
        plan_halves(in_rate, min_ratio, wanted), ratio, min_ratio, max_ratio, format);
    require_latency(d_state->plan, wanted);
    d_state->plan.asked_ripple_db = wanted.ripple_db;
    d_state->plan.asked_attenuation_db = wanted.attenuation_db;
}

variable_resampler::variable_resampler(variable_resampler&& other) noexcept = default;
variable_resampler::~variable_resampler() = default;

stream_engine::progress variable_resampler::process_items(const void* input,
                                                          std::size_t count,
                                                          void* output,
                                                          std::size_t capacity)
{
    state& self = *d_state;
    if (self.end == self.next_output) {
        self.restart();
        return { 0, 0 };
    }
    const size_t width = width_of(self.format);
    progress total{ 0, 0 };
    for (;;) {
        total.produced +=
            self.interpolate(static_cast<float*>(output) + total.produced * width,
                             capacity - total.produced);
        if (has_output() ? total.produced == capacity
                         : self.end || total.consumed == count)
            return total;
        const size_t inputs =
            std::min<size_t>(self.end ? SIZE_MAX : count - total.consumed,
                             self.to_middle.inverse()
                                 .divide(static_cast<sample_index>(self.middle.room()))
                                 .quotient);
        const auto made =
            static_cast<size_t>(self.to_middle.ceil(self.front.consumed() +
                                                    static_cast<sample_index>(inputs)) -
                                self.middle.end());
        self.front.process(self.end ? nullptr
                                    : static_cast<const float*>(input) +
                                          total.consumed * width,
                           inputs,
                           self.middle.append(made),
                           made);
        total.consumed += self.end ? 0 : inputs;
        self.received += self.end ? 0 : static_cast<sample_index>(inputs);
    }
}

bool variable_resampler::has_output() const
{
    return d_state->end.value_or(d_state->outputs_from(d_state->middle.end())) >
           d_state->next_output;
}

std::size_t variable_resampler::output_count(std::size_t inputs) const
{
    const state& self = *d_state;
    check_range("inputs", static_cast<double>(inputs), 0, 1e14);
    return std::max<sample_index>(
        self.outputs_from(self.to_middle.ceil(self.front.consumed() +
                                              static_cast<sample_index>(inputs))) -
            self.next_output,
        0);
}

std::size_t variable_resampler::flush_count() const
{
    return d_state->history.outputs_before(d_state->received) - d_state->next_output;
}

landing variable_resampler::landing_of(std::uint64_t input, std::size_t /*band*/) const
{
    const ratio_history& history = d_state->history;
    const auto position = static_cast<sample_index>(input);
    const auto [whole, fraction] = history.output_at(position);
    const sample_index output =
        std::min(whole + (fraction >= 0.5 ? 1 : 0), d_state->end.value_or(INT64_MAX) - 1);
    const ratio_history::place time = history.run_from(output, 0).start;
    return { output,
             static_cast<double>(time.whole - position) + time.fraction,
             history.ratio_at(position) };
}

void variable_resampler::check(const adjustment& change) const
{
    require_only(change, { "ratio", "slew" });
    if (change.ratio)
        check_range("ratio",
                    *change.ratio,
                    d_state->min_ratio,
                    d_state->max_ratio,
                    "(min_ratio to max_ratio)");
    if (change.slew)
        check_between("slew", *change.slew, 0, INFINITY, "per second");
    if (change.slew && !change.ratio)
        refuse("slew", "given alone", "given with the ratio to move to");
}

std::optional<std::uint64_t> variable_resampler::adjust(const adjustment& change)
{
    check(change);
    state& self = *d_state;
    if (!change.ratio || (change.ratio == self.history.final_ratio() &&
                          (change.slew == self.slew || change.ratio == ratio())))
        return {};
    self.slew = change.slew;
    ++self.timing_changes;
    return self.history.change(
        self.received, *change.ratio, change.slew.value_or(0) / self.plan.in_rate);
}

void variable_resampler::set_ratio(double ratio, std::optional<double> slew)
{
    adjustment change;
    change.ratio = ratio;
    change.slew = slew;
    adjust(change);
}

void variable_resampler::end_segment(ending /*kind*/)
{
    if (is_fresh())
        return;
    d_state->end = d_state->history.outputs_before(d_state->received);
    ++d_state->timing_changes; // tags beyond the last output go on it
}

void variable_resampler::reset()
{
    if (d_state->received == 0) // a slew that was set beforehand is still to come
        return;
    d_state->received = d_state->next_output = 0;
    d_state->restart();
}

double variable_resampler::ratio() const
{
    return d_state->history.ratio_at(d_state->received);
}
std::uint64_t variable_resampler::timing_changes() const
{
    return d_state->timing_changes;
}
sample_format variable_resampler::format() const { return d_state->format; }
std::uint64_t variable_resampler::input_position() const { return d_state->received; }
std::uint64_t variable_resampler::output_position() const { return d_state->next_output; }
bool variable_resampler::is_draining() const { return d_state->end.has_value(); }
bool variable_resampler::is_fresh() const
{
    return d_state->received == d_state->segment_start;
}
const plan& variable_resampler::plan() const { return d_state->plan; }

} // namespace gr::multirate::core
