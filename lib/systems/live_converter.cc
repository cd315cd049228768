// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/live_converter.h>

#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

// Samples of input. The usual history lets a successor of about twice the length take
// over at once.
constexpr double least_history = 4096;
constexpr double most_usual_history = 1 << 20;
constexpr double most_history = 1 << 25;
constexpr std::uint64_t phases_tried = 4096;

/// The inputs that an output can depend on.
double memory_of(const plan& planned)
{
    double inputs = 1 + planned.duration() * planned.in_rate;
    for (const stage_plan& stage : planned.stages)
        inputs += planned.in_rate / stage.in_rate;
    return inputs;
}

struct grid_point {
    sample_index input;
    sample_index output;
};

/// An output that comes as nearly as can be found `lateness` inputs after an input.
grid_point nearest_point(ratio rate, double lateness)
{
    grid_point best{};
    double least = INFINITY;
    for (sample_index output = 0;
         output < static_cast<sample_index>(std::min(rate.up, phases_tried));
         ++output) {
        const auto [whole, ticks] = rate.inverse().divide(output);
        const double time =
            static_cast<double>(ticks) / static_cast<double>(rate.up) - lateness;
        if (const double miss = std::abs(time - std::round(time)); miss < least - 1e-9) {
            least = miss;
            best = { whole + std::llround(time), output };
        }
    }
    return best;
}

} // namespace

/// The latest inputs, as they came.
class live_converter::history
{
public:
    explicit history(size_t item_size) : d_item_size(item_size) {}

    sample_index begin() const { return d_begin; }
    sample_index capacity() const
    {
        return static_cast<sample_index>(d_ring.size() / d_item_size);
    }
    void restart(sample_index position) { d_begin = d_end = position; }

    /// As many as lie together, from this one on.
    std::pair<const char*, size_t> from(sample_index first) const
    {
        const size_t slot = modulo(first, capacity());
        return { &d_ring[slot * d_item_size],
                 std::min<size_t>(d_end - first, capacity() - slot) };
    }

    void append(const void* items, size_t count)
    {
        const sample_index first =
            std::exchange(d_end, d_end + static_cast<sample_index>(count));
        d_begin = std::max(d_begin, d_end - capacity());
        for (sample_index next = std::max(first, d_begin); next < d_end;) {
            const auto [place, length] = from(next);
            std::copy_n(static_cast<const char*>(items) + (next - first) * d_item_size,
                        length * d_item_size,
                        &d_ring[place - d_ring.data()]);
            next += static_cast<sample_index>(length);
        }
    }

    void reserve(double items)
    {
        if (items <= static_cast<double>(capacity()))
            return;
        history larger(d_item_size);
        larger.d_ring.resize(static_cast<size_t>(std::ceil(items)) * d_item_size);
        larger.restart(d_begin);
        while (larger.d_end < d_end)
            larger.append(from(larger.d_end).first, from(larger.d_end).second);
        *this = std::move(larger);
    }

private:
    size_t d_item_size;
    std::vector<char> d_ring;
    sample_index d_begin = 0;
    sample_index d_end = 0;
};

struct live_converter::successor {
    converter system;
    sample_index input; ///< of the stream
    sample_index
        output; ///< of the present chain: the first that it leaves to the successor
    adjustment change;
};

live_converter::live_converter(converter& system, bool replaceable)
    : d_system(system),
      d_history(std::make_unique<history>(bytes_per_sample(system.input_format()) *
                                          system.input_frame()))
{
    if (replaceable) {
        const auto frame = static_cast<double>(system.input_frame());
        d_history->reserve(std::clamp(
            2 * memory_of(plan()), least_history / frame, most_usual_history / frame));
    }
    reset();
}

live_converter::~live_converter() = default;

std::int64_t live_converter::fed() const
{
    return inner().chain.consumed() + d_input_offset;
}

std::uint64_t live_converter::output_position() const
{
    return inner().chain.next_output() + d_output_offset;
}

std::uint64_t live_converter::prepare_for(const converter& successor)
{
    // An aligned converter reads ahead by its delay before it lets go.
    const double most = most_history / static_cast<double>(d_system.input_frame());
    const double memory = std::min(memory_of(successor.plan()), most);
    d_history->reserve(
        std::min(memory + (aligned() ? memory_of(plan()) : 0) + 2, 2 * most));
    return d_history->begin() == d_segment_start
               ? 0
               : d_history->begin() + static_cast<sample_index>(memory);
}

void live_converter::hand_over(converter next, std::uint64_t at, const adjustment& change)
{
    prepare_for(next);
    next.set_aligned(aligned());
    const chain& stages = inner().chain;
    const sample_index input = std::max(static_cast<sample_index>(at), d_segment_start);
    const sample_index output =
        std::max(stages.rate().ceil(input - d_input_offset) + inner().skipped(),
                 stages.next_output());
    d_successor =
        std::make_unique<successor>(successor{ std::move(next), input, output, change });
    if (output == stages.next_output() && !is_draining())
        take_over();
}

void live_converter::take_over()
{
    const std::unique_ptr<successor> next = std::move(d_successor);
    const converter::state& old = inner();
    converter::state& fresh = *next->system.d_state;
    const ratio old_rate = old.chain.rate();
    const ratio rate = fresh.chain.rate();

    // The same point of the stream, on each chain's own grid.
    const grid_point before{ next->input - d_input_offset, next->output - old.skipped() };
    const auto [whole, ticks] = old_rate.inverse().divide(before.output);
    const double lateness = static_cast<double>(whole - before.input) +
                            static_cast<double>(ticks) / static_cast<double>(old_rate.up);
    const grid_point after = rate.up == old_rate.up && rate.down == old_rate.down
                                 ? before
                                 : nearest_point(rate, lateness);
    const sample_index first_output = after.output + fresh.skipped();
    d_input_offset = next->input - after.input;
    d_output_offset += next->output - first_output;

    const double memory =
        std::min(memory_of(fresh.plan), static_cast<double>(d_history->capacity()));
    const sample_index start =
        std::max(d_history->begin(), next->input - static_cast<sample_index>(memory));
    fresh.chain.seek(start - d_input_offset,
                     fresh.chain.can_skip() ? first_output : INT64_MIN);
    if (old.tuner && fresh.tuner) {
        const bool at_input = old.tuner == old.down_mixer;
        fresh.chain.tuning_at(fresh.tuner->stage)
            .follow(old.chain.tuning_at(old.tuner->stage),
                    at_input ? before.input : next->output,
                    at_input ? after.input : first_output,
                    at_input ? 1 : rate.value() / old_rate.value());
    }
    std::swap(d_system.d_state, next->system.d_state);
    d_system.adjust(next->change, after.input);
    ++d_timing_changes;

    // A synthesizer cannot skip the outputs that were its predecessor's.
    std::vector<float> discarded(fresh.chain.can_skip() ? 0
                                                        : 4096 * fresh.chain.out_width());
    while (fresh.chain.next_output() < first_output) {
        const auto [items, count] = d_history->from(fed());
        fresh.chain.process(
            items,
            count,
            discarded.data(),
            std::min<size_t>(first_output - fresh.chain.next_output(), 4096));
    }
}

std::uint64_t live_converter::burst_outputs(std::uint64_t inputs) const
{
    return inner().reach(static_cast<sample_index>(inputs)) - inner().skipped();
}

/// In the chain's own outputs.
std::int64_t live_converter::drain_end() const
{
    const sample_index inputs = d_received - d_input_offset;
    return d_ending == ending::burst
               ? inner().reach(inputs)
               : inner().chain.rate().ceil(inputs) + inner().skipped();
}

/// The output at which a successor takes over, unless the segment ends first.
std::optional<std::int64_t> live_converter::succession() const
{
    if (!d_successor || (d_ending && d_successor->output >= drain_end()))
        return {};
    return d_successor->output;
}

stream_engine::progress live_converter::process_items(const void* input,
                                                      std::size_t count,
                                                      void* output,
                                                      std::size_t capacity)
{
    if (succession() == inner().chain.next_output())
        take_over();
    chain& stages = inner().chain;
    if (succession() || d_ending) {
        const sample_index end = succession() ? *succession() : drain_end();
        if (end <= stages.next_output()) {
            restart();
            return { 0, 0 };
        }
        capacity = std::min<size_t>(capacity, end - stages.next_output());
    }

    auto* to = static_cast<float*>(output);
    size_t produced = 0;
    while (fed() < d_received) {
        const auto [items, length] = d_history->from(fed());
        const auto done = stages.process(
            items, length, to + produced * stages.out_width(), capacity - produced);
        produced += done.produced;
        if (done.consumed < length)
            return { 0, produced };
    }
    to += produced * stages.out_width();
    if (d_ending) {
        const auto end =
            stages.next_output() + static_cast<sample_index>(capacity - produced);
        const sample_index zeros = std::max<sample_index>(
            stages.rate().inverse().ceil(end) - stages.consumed(), 0);
        return {
            0, produced + stages.process(nullptr, zeros, to, capacity - produced).produced
        };
    }
    const auto done = stages.process(input, count, to, capacity - produced);
    d_history->append(input, done.consumed);
    d_received += static_cast<sample_index>(done.consumed);
    return { done.consumed, produced + done.produced };
}

bool live_converter::has_output() const
{
    const chain& stages = inner().chain;
    if (d_ending)
        return succession() || drain_end() > stages.next_output();
    return stages.rate().ceil(d_received - d_input_offset) > stages.next_output() ||
           succession() == stages.next_output();
}

landing live_converter::landing_of(std::uint64_t input, std::size_t band) const
{
    landing place =
        inner().landing_of(static_cast<sample_index>(input) - d_input_offset, band);
    place.output += d_output_offset + inner().skipped();
    return place;
}

std::optional<std::uint64_t> live_converter::adjust(const adjustment& change)
{
    if (d_successor) { // whose own is now out of date
        adjustment& older = d_successor->change;
        older.center_freq = change.center_freq ? std::nullopt : older.center_freq;
        older.ramp = change.ramp ? std::nullopt : older.ramp;
    }
    if (!d_system.adjust(change, d_received - d_input_offset))
        return {};
    if (is_fresh()) // so that it holds for the filters' rise too
        inner().hold_tuning(d_received - d_input_offset);
    if (!change.delay)
        return 0;
    ++d_timing_changes; // which tells of it
    return {};
}

void live_converter::end_segment(ending kind)
{
    if (!is_fresh())
        d_ending = kind;
}

/// Each segment starts as a stream does, but with the tuning that the last one reached.
void live_converter::restart()
{
    const auto outputs = static_cast<sample_index>(output_position());
    if (d_successor)
        take_over();
    inner().hold_tuning(d_received - d_input_offset);
    d_system.reset();
    d_segment_start = d_input_offset = d_received;
    d_output_offset = outputs - inner().skipped();
    d_history->restart(d_received);
    d_ending.reset();
}

void live_converter::reset()
{
    if (d_successor)
        take_over();
    d_system.reset();
    d_received = d_segment_start = d_input_offset = 0;
    d_output_offset = -inner().skipped();
    d_history->restart(0);
    d_ending.reset();
}

} // namespace gr::multirate::core
