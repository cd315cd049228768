// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/chain.h"

#include "stages/mixer.h"
#include "stages/picking.h"

#include <stdexcept>

namespace gr::multirate::core {
namespace {

constexpr size_t tile_floats = 4096;

/// The most of `count` outputs that end on a whole batch; all, if that would be none.
size_t in_whole_batches(const stage::shape& form, sample_index first, size_t count)
{
    const size_t head = form.head(first);
    return count < head + form.batch ? count : count - (count - head) % form.batch;
}

/// The inputs that an output can reach back over.
size_t history_samples(const stage::shape& form)
{
    return form.span + static_cast<size_t>(form.timing.lag) / form.timing.rate.up + 2;
}

/// The inputs behind a batch, as far as it is worth buffering them.
size_t batch_inputs(const stage::shape& form)
{
    const double inputs =
        static_cast<double>(form.batch + form.alignment) / form.timing.rate.value();
    return static_cast<size_t>(
               std::min(inputs, 64.0 * static_cast<double>(form.span + tile_floats))) +
           1;
}

} // namespace

chain::chain(sample_format input_format, std::vector<std::unique_ptr<stage>> stages)
    : d_format(input_format)
{
    if (stages.empty())
        stages.push_back(
            std::make_unique<picking_stage>(ratio(), width_of(input_format)));
    d_seam =
        history_samples(stages.front()->form()) + batch_inputs(stages.front()->form());

    ratio overall;
    size_t arriving_batch = 0;
    for (auto& next_stage : stages) {
        const stage::shape& form = next_stage->form();
        const size_t history = history_samples(form);
        const size_t tile =
            std::max({ tile_floats / form.in_width,
                       batch_inputs(form) + 2 * arriving_batch,
                       static_cast<size_t>(static_cast<double>(form.long_run) /
                                           form.timing.rate.value()),
                       history });
        overall = overall * form.timing.rate;
        arriving_batch = form.batch;
        d_links.push_back({ std::move(next_stage),
                            sample_buffer(history + tile, form.in_width),
                            overall });
    }
    seek(0);
}

void chain::seek(sample_index position, sample_index first_output)
{
    sample_index inputs = position;
    for (link& each : d_links) {
        each.next = each.overall.ceil(position);
        each.stage->restart();
        each.input.restart(each.stage->form().oldest(each.next), inputs);
        inputs = each.next;
    }
    d_links.back().next = std::max(d_links.back().next, first_output);
}

chain::progress
chain::process(const void* input, size_t count, float* output, size_t capacity)
{
    const sample_index start = consumed();
    const sample_index first = next_output();
    sample_index end = start + static_cast<sample_index>(count);
    sample_index last = std::max(rate().ceil(end), first);
    if (static_cast<size_t>(last - first) > capacity) {
        // Stop where the outputs fill the room, or inside the input that overfills it.
        last = first + static_cast<sample_index>(capacity);
        const ratio back = rate().inverse();
        end = std::max(
            { start, back.divide(last).quotient, back.divide(last - 1).quotient + 1 });
    }
    for (link& each : d_links)
        each.limit = each.overall.ceil(end);
    d_links.back().limit = last;
    d_output = output;

    feed(input, static_cast<size_t>(end - start));
    for (size_t index = 0; index < d_links.size(); ++index)
        advance(index, d_links[index].input.view(), batches::any);
    return { static_cast<size_t>(end - start),
             static_cast<size_t>(next_output() - first) };
}

bool chain::retune(size_t index,
                   std::optional<double> frequency,
                   std::optional<double> ramp,
                   sample_index from)
{
    const link& mixer = d_links[index];
    const sample_index unmixed =
        mixer.stage->form().span == 1 ? mixer.next : mixer.input.end();
    return tuning_at(index).change(std::max(from, unmixed), frequency, ramp);
}

tuning& chain::tuning_at(size_t index) const
{
    return dynamic_cast<tunable_stage&>(*d_links[index].stage).tuning;
}

/// Takes in the input. Long runs of floats are read in place: only the seam with the
/// last call is copied, and the history for the next.
void chain::feed(const void* input, size_t count)
{
    link& front = d_links.front();
    const stage::shape& form = front.stage->form();
    const sample_index origin = front.input.end();
    const sample_index end = origin + static_cast<sample_index>(count);
    bool in_place = input && is_float(d_format) && count > 2 * d_seam;

    while (front.input.end() < end) {
        const auto done = static_cast<size_t>(front.input.end() - origin);
        const size_t wanted = in_place ? std::min(d_seam, count - done) : count - done;
        if (front.input.room() < wanted)
            make_room(0);
        const size_t length = std::min(wanted, front.input.room());
        if (length == 0)
            throw std::logic_error("a chain took more input than it can hold");
        const size_t frame = form.in_width / width_of(d_format); // samples
        to_floats(d_format,
                  input,
                  done * frame,
                  length * frame,
                  front.input.append(length),
                  (count - done - length) * frame);
        if (!in_place)
            continue;

        advance(0, front.input.view(), batches::whole);
        if (form.oldest(front.next) >= origin) {
            advance(0,
                    { static_cast<const float*>(input), origin, end, form.in_width },
                    batches::any);
            const sample_index kept = std::min(form.oldest(front.next), end);
            front.input.restart(kept, kept);
            in_place = false;
        }
    }
}

/// Runs a stage until it has made what `input` allows, or the next one can take no more.
void chain::advance(size_t index, const sample_view& input, batches mode)
{
    link& current = d_links[index];
    const stage::shape& form = current.stage->form();
    const sample_index end =
        std::min(current.limit, form.timing.outputs_before(input.end));
    if (end <= current.next)
        return;
    auto due = static_cast<size_t>(end - current.next);
    if (mode == batches::whole)
        due = in_whole_batches(form, current.next, due);

    while (due > 0) {
        size_t count = due;
        float* destination = d_output;
        if (index + 1 == d_links.size()) {
            d_output += count * form.out_width;
        } else {
            sample_buffer& onward = d_links[index + 1].input;
            if (onward.room() < std::min(due, form.batch + form.alignment))
                make_room(index + 1);
            if (onward.room() == 0)
                return;
            if (onward.room() < due)
                count = in_whole_batches(form, current.next, onward.room());
            destination = onward.append(count);
        }
        current.stage->run(input, current.next, count, destination);
        current.next += static_cast<sample_index>(count);
        due -= count;
    }
}

void chain::make_room(size_t index)
{
    link& full = d_links[index];
    advance(index, full.input.view(), batches::whole);
    full.input.discard_before(full.stage->form().oldest(full.next));
}

} // namespace gr::multirate::core
