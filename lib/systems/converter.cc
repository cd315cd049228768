// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/converter.h>

#include "design/checks.h"
#include "systems/converter_state.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

void check_position(const char* name, std::uint64_t inputs, const chain& stages)
{
    constexpr double last = 1e18; // at either rate, with room for the stages between
    check_range(name,
                static_cast<double>(inputs),
                0,
                last / std::max(stages.rate().value(), 1.0));
}

} // namespace

converter::converter(core::plan chosen, sample_format format)
    : converter(state::running(std::move(chosen), format))
{
}

converter::converter(core::plan chosen, sample_format input, sample_format output)
    : converter(state::running(std::move(chosen), input, output))
{
}

converter::converter(std::unique_ptr<state> built) : d_state(std::move(built)) {}

converter::converter(converter&& other) noexcept = default;
converter& converter::operator=(converter&& other) noexcept = default;
converter::~converter() = default;

void require_format(const char* name, sample_format given, sample_format expected)
{
    if (given != expected)
        refuse(name, name_of(given), name_of(expected));
}

converter::progress converter::process_items(const void* input,
                                             std::size_t count,
                                             void* output,
                                             std::size_t capacity)
{
    d_state->flush_end.reset();
    const auto done =
        d_state->chain.process(input, count, static_cast<float*>(output), capacity);
    return { done.consumed, done.produced };
}

std::size_t converter::flush_items(void* output, std::size_t capacity)
{
    chain& stages = d_state->chain;
    const std::size_t owed = flush_count();
    const sample_index end = stages.next_output() + static_cast<sample_index>(owed);
    d_state->flush_end = end;
    const sample_index zeros =
        std::max<sample_index>(stages.rate().inverse().ceil(end) - stages.consumed(), 0);
    const std::size_t produced = owed == 0 ? 0
                                           : stages
                                                 .process(nullptr,
                                                          zeros,
                                                          static_cast<float*>(output),
                                                          std::min(owed, capacity))
                                                 .produced;
    if (produced == owed)
        reset();
    return produced;
}

std::size_t converter::output_count(std::size_t inputs) const
{
    const chain& stages = d_state->chain;
    check_position("inputs", inputs, stages);
    const sample_index end =
        stages.rate().ceil(stages.consumed() + static_cast<sample_index>(inputs));
    return std::max<sample_index>(end - stages.next_output(), 0);
}

std::size_t converter::flush_count() const
{
    const chain& stages = d_state->chain;
    const sample_index delay = aligned() ? d_state->skipped() : d_state->tail;
    return d_state->flush_end.value_or(stages.rate().ceil(stages.consumed()) + delay) -
           stages.next_output();
}

void converter::seek(std::uint64_t position)
{
    check_position("position", position, d_state->chain);
    d_state->flush_end.reset();
    d_state->chain.seek(static_cast<sample_index>(position), d_state->skipped());
}

bool converter::adjust(const adjustment& change, std::optional<std::int64_t> /*at*/)
{
    check(change);
    return false;
}

void converter::check(const adjustment& change) const { require_only(change, {}); }

void converter::set_aligned(bool aligned)
{
    if (aligned && std::isnan(plan().stopband) &&
        plan().delay != std::floor(plan().delay))
        refuse("the delay",
               to_text(plan().delay),
               "a whole number of outputs to be aligned");
    if (aligned && !d_state->chain.can_skip())
        refuse("align", "true", "false for this system, which cannot skip outputs");
    d_state->aligned = aligned;
    reset();
}

bool converter::aligned() const { return d_state->aligned; }
double converter::delay() const
{
    return plan().delay - static_cast<double>(d_state->skipped());
}
double converter::latency() const { return plan().delay / plan().out_rate; }
const plan& converter::plan() const { return d_state->plan; }
std::uint64_t converter::input_position() const { return d_state->chain.consumed(); }

std::uint64_t converter::output_position() const
{
    return d_state->chain.next_output() - d_state->skipped();
}

std::uint64_t converter::output_index(std::uint64_t input_index) const
{
    check_position("input_index", input_index, d_state->chain);
    return nearest_output(
               static_cast<sample_index>(input_index), d_state->chain.rate(), delay())
        .output;
}

const std::vector<bank_band>& converter::bands() const { return d_state->bands; }
bool converter::splits() const { return !bands().empty() && !joins(); }
bool converter::joins() const { return d_state->joins; }

std::vector<double> converter::center_freqs() const
{
    std::vector<double> centres;
    for (const bank_band& band : bands())
        centres.push_back(band.center_freq);
    return centres;
}

std::size_t converter::checked_band(std::int64_t band) const
{
    check_range("band",
                static_cast<double>(band),
                0,
                static_cast<double>(std::max<std::size_t>(bands().size(), 1) - 1));
    return band;
}

double converter::delay(std::int64_t band) const
{
    const std::size_t index = checked_band(band);
    return aligned() || bands().empty() ? delay() : bands()[index].delay;
}

std::uint64_t converter::output_index(std::uint64_t input_index, std::int64_t band) const
{
    check_position("input_index", input_index, d_state->chain);
    return d_state->landing_of(static_cast<sample_index>(input_index), checked_band(band))
        .output;
}

std::uint64_t converter::interpolation() const { return d_state->chain.rate().up; }
std::uint64_t converter::decimation() const { return d_state->chain.rate().down; }
std::size_t converter::input_frame() const
{
    return d_state->chain.in_width() / width_of(d_state->input);
}
std::size_t converter::output_frame() const
{
    return d_state->chain.out_width() / width_of(d_state->output);
}
sample_format converter::input_format() const { return d_state->input; }
sample_format converter::output_format() const { return d_state->output; }
std::size_t converter::threads() const { return d_state->threads; }

} // namespace gr::multirate::core
