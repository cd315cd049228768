// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/converter_driver.h"

#include <gnuradio/multirate/core/clock_bridge.h>

namespace gr::multirate {

using ending = core::stream_engine::ending;

converter_driver::converter_driver(gr::block& block,
                                   core::stream_engine& engine,
                                   frame_ports ports,
                                   live_design design)
    : d_block(block), d_engine(engine),
      d_live(dynamic_cast<core::live_converter*>(&engine)), d_frames(std::move(ports)),
      d_intake(block, d_frames.input_items().size()),
      d_queues(d_frames.output_items().size()),
      d_control(block,
                engine,
                std::move(design),
                d_intake.clock(),
                d_mutex,
                [this](auto... change) { announce(change...); })
{
    // A bridge keeps its own buffer, and all that lies behind it stays full.
    if (!dynamic_cast<core::clock_bridge*>(&engine))
        d_buffers.ask_for_outputs(engine.plan().out_rate,
                                  static_cast<int>(d_queues.size()));
}

void converter_driver::prepare()
{
    const auto held = lock();
    // The scheduler would round a smaller limit down to no outputs at all.
    if (d_block.is_set_max_noutput_items() &&
        d_block.max_noutput_items() < d_block.output_multiple())
        d_block.set_max_noutput_items(d_block.output_multiple());
    d_buffers.ask_for_inputs(d_engine.plan().in_rate,
                             static_cast<int>(d_frames.input_items().size()));
}

void converter_driver::start()
{
    const auto held = lock();
    d_buffers.settle();
    d_arrivals.clear(); // rewiring may have emptied the buffers
    d_collected = std::max(d_routed, d_engine.input_position());
    if (!d_run.begins(d_block))
        return;
    d_engine.reset();
    d_control.reset();
    d_intake.reset();
    d_bursts.close();
    std::fill(d_queues.begin(), d_queues.end(), tag_queue());
    d_collected = d_routed = 0;
    d_timing_changes = d_engine.timing_changes();
    d_has_ended = false;
    d_successors_stamps.reset();
    tell_rates(d_engine.plan(), 0);
}

bool converter_driver::has_no_rate(const core::plan& planned) const
{
    return d_control.design().rate_is_optional &&
           (d_frames.joins() ? planned.out_rate : planned.in_rate) == 1;
}

void converter_driver::announce(std::uint64_t input,
                                const stamp_kinds& changed,
                                const core::plan* successor)
{
    if (successor) {
        tell_rates(*successor, input);
        d_successors_stamps = d_intake.fresh(input, changed);
        return;
    }
    for (const carried_tag& stamp : d_intake.fresh(input, changed))
        route(stamp);
}

void converter_driver::tell_rates(const core::plan& planned, std::uint64_t input)
{
    for (unsigned port = 0; port < d_frames.input_items().size(); ++port) {
        const std::size_t items = d_frames.input_items()[port];
        d_intake.clock(port).set_rate(
            has_no_rate(planned)
                ? std::nullopt
                : std::optional(planned.in_rate * static_cast<double>(items)),
            input * items);
    }
}

bool converter_driver::input_ended()
{
    return d_engine.aligned() && d_run.input_ended(d_block);
}

void converter_driver::forecast(gr_vector_int& required)
{
    const auto held = lock();
    const bool has_work = input_ended() || d_engine.has_output();
    for (std::size_t port = 0; port < required.size(); ++port)
        required[port] = has_work ? 0 : static_cast<int>(d_frames.input_items()[port]);
}

int converter_driver::output_multiple() const
{
    const std::vector<std::size_t>& items = d_frames.output_items();
    return static_cast<int>(*std::max_element(items.begin(), items.end()));
}

bool converter_driver::is_command(const stream_tag& tag)
{
    if (tag.key != d_intake.command_key() || d_control.design().keys.empty())
        return false;
    if (!pmt::is_pair(tag.value))
        d_intake.warn_once(tag.key, "it is not a dictionary or a pair");
    return pmt::is_pair(tag.value);
}

void converter_driver::collect_tags(std::size_t count)
{
    const std::uint64_t position = d_engine.input_position();
    if (position + count <= d_collected)
        return;
    const auto known = static_cast<std::ptrdiff_t>(d_arrivals.size());
    for (unsigned port = 0; port < d_frames.input_items().size(); ++port) {
        const std::size_t items = d_frames.input_items()[port];
        for (stream_tag& tag : d_intake.read(port,
                                             (d_collected - position) * items,
                                             d_collected * items,
                                             (position + count - d_collected) * items))
            d_arrivals.push_back({ tag.offset / items, port, std::move(tag) });
    }
    if (d_frames.input_items().size() > 1)
        std::stable_sort(
            d_arrivals.begin() + known,
            d_arrivals.end(),
            [](const arrival& a, const arrival& b) { return a.input < b.input; });
    d_collected = position + count;
}

core::landing converter_driver::landing_of(const carried_tag& carried, unsigned to) const
{
    core::landing place = d_engine.landing_of(
        carried.tag.offset,
        d_frames.are_vectors() ? core::stream_engine::whole_frames : carried.port + to);
    if (has_no_rate(d_engine.plan())) // then the shift is a share of the wideband rate
        place.shift *= carried.rate.value_or(0) * (d_frames.joins() ? place.ratio : 1);
    return place;
}

void converter_driver::route(carried_tag carried)
{
    const auto push = [&](carried_tag own, unsigned to) {
        const core::landing place = landing_of(own, to);
        d_queues[to].push(
            std::move(own), place, d_frames.joins() ? std::llround(place.ratio) : 0);
    };
    for (unsigned to = 1; to < d_queues.size(); ++to)
        push(carried, to);
    push(std::move(carried), 0);
}

void converter_driver::route_tags_before(std::uint64_t input, bool starts_burst)
{
    for (; !d_arrivals.empty() && d_arrivals.front().input < input;
         d_arrivals.pop_front()) {
        std::optional<carried_tag> carried =
            d_intake.carry(std::move(d_arrivals.front().tag), d_arrivals.front().port);
        if (!carried || is_command(carried->tag))
            continue;
        const stream_tag& tag = carried->tag;
        if (has_bursts() && d_bursts.ends(tag)) { // the drain puts it on the last output
            d_queues[0].pin(*carried, moved_to(landing_of(*carried, 0), INT64_MAX / 2));
        } else if (starts_burst && d_bursts.leads(tag)) {
            if (const auto length = d_bursts.length_in(tag))
                carried->tag.value =
                    pmt::from_long(static_cast<long>(d_live->burst_outputs(*length)));
            d_queues[0].pin(
                *carried,
                moved_to(landing_of(*carried, 0),
                         static_cast<std::int64_t>(d_engine.output_position())));
        } else {
            route(std::move(*carried));
        }
    }
    d_routed = std::max(d_routed, input);
}

void converter_driver::end_segment()
{
    if (!d_engine.is_draining())
        d_engine.end_segment(d_bursts.is_inside() || !d_engine.aligned() ? ending::burst
                                                                         : ending::exact);
    d_bursts.close();
    d_control.holds_filters = false;
}

/// Does what has to be done before this input, which is next. Returns how far the engine
/// may then go, up to `end`.
std::uint64_t converter_driver::attend_to(std::uint64_t input, std::uint64_t end)
{
    const auto later =
        std::find_if(d_arrivals.begin(), d_arrivals.end(), [&](const arrival& each) {
            return each.input > input;
        });
    const bool starts_burst =
        has_bursts() && std::any_of(d_arrivals.begin(), later, [&](const arrival& each) {
            return d_bursts.starts(each.tag);
        });
    if (starts_burst || input >= d_bursts.end())
        end_segment();
    if (d_engine.is_draining() || input == end)
        return input;

    std::for_each(d_arrivals.begin(), later, [&](const arrival& each) {
        d_intake.note(each.tag, each.port);
        if (on_time && kind_of(each.tag.key) == stamp_kind::rx_time &&
            time_in(each.tag.value))
            on_time(*time_in(each.tag.value));
    });
    std::for_each(d_arrivals.begin(), later, [&](const arrival& each) {
        if (is_command(each.tag))
            d_control.receive(each.tag.value, input);
    });
    end = std::min(end, d_control.apply_due(input));
    follow_timing(d_engine.output_position());
    if (has_bursts())
        std::for_each(d_arrivals.begin(), later, [&](const arrival& each) {
            d_bursts.note(each.tag);
        });
    d_control.holds_filters = d_bursts.is_inside();
    route_tags_before(input + 1, starts_burst);

    for (const arrival& next : d_arrivals) {
        if (next.input >= end)
            break;
        if (kind_of(next.tag.key) != stamp_kind::none || is_command(next.tag) ||
            d_bursts.is_marker(next.tag))
            end = next.input;
    }
    return std::min(end, d_bursts.end());
}

/// After new filters have taken over at this output.
void converter_driver::follow_timing(std::uint64_t first_output)
{
    if (std::exchange(d_timing_changes, d_engine.timing_changes()) ==
        d_engine.timing_changes())
        return;
    for (unsigned to = 0; to < d_queues.size(); ++to)
        d_queues[to].reroute(
            [&](const carried_tag& carried) { return landing_of(carried, to); });
    if (!d_live)
        return;
    if (!d_successors_stamps) // only the delay has changed
        d_successors_stamps = d_intake.fresh(d_engine.input_position(), {});
    const auto stamps = std::exchange(d_successors_stamps, {});
    for (const carried_tag& stamp : *stamps) {
        for (unsigned to = 0; to < d_queues.size(); ++to)
            d_queues[to].pin(
                stamp,
                moved_to(landing_of(stamp, to), static_cast<std::int64_t>(first_output)));
    }
}

core::converter::progress
converter_driver::convert(std::size_t count,
                          const gr_vector_const_void_star& inputs,
                          std::size_t capacity,
                          const gr_vector_void_star& outputs)
{
    const auto held = lock();
    collect_tags(count);
    core::converter::progress total{ 0, 0 };
    // Outputs that no more tags may go on, since the timing has changed.
    std::size_t settled = 0;
    for (bool moved = true; moved;) {
        const std::uint64_t input = d_engine.input_position();
        const std::uint64_t changes = d_timing_changes;
        const std::size_t length =
            attend_to(input, input + count - total.consumed) - input;
        const std::uint64_t first_output = d_engine.output_position();
        const bool drains = d_engine.is_draining();
        const bool is_fresh = d_engine.is_fresh();
        const auto done = d_frames.process(
            d_engine, inputs, outputs, total, length, capacity - total.produced);

        follow_timing(first_output);
        route_tags_before(d_engine.input_position());
        settled = is_fresh || changes != d_timing_changes ? total.produced : settled;
        const std::size_t open = total.produced - settled;
        for (unsigned port = 0; port < d_queues.size(); ++port) {
            const std::size_t items = d_frames.output_items()[port];
            d_queues[port].give(d_block,
                                port,
                                d_block.nitems_written(port) + settled * items,
                                (first_output - open) * items,
                                (open + done.produced) * items,
                                drains && !d_engine.has_output());
        }
        total = { total.consumed + done.consumed, total.produced + done.produced };
        moved = done.consumed + done.produced > 0 || drains != d_engine.is_draining();
    }
    return total;
}

int converter_driver::general_work(int capacity,
                                   const gr_vector_int& counts,
                                   const gr_vector_const_void_star& inputs,
                                   const gr_vector_void_star& outputs)
{
    if (const auto held = lock(); input_ended()) {
        if (!std::exchange(d_has_ended, true))
            end_segment();
        if (!d_engine.is_draining())
            return gr::block::WORK_DONE;
    }
    // Another reader of the same buffer can end it while its writer goes on.
    std::size_t count = d_has_ended ? 0 : SIZE_MAX;
    for (std::size_t port = 0; port < counts.size(); ++port)
        count = std::min(count, counts[port] / d_frames.input_items()[port]);
    const auto done = convert(count, inputs, capacity / output_multiple(), outputs);
    for (int port = 0; port < static_cast<int>(inputs.size()); ++port)
        d_block.consume(port,
                        static_cast<int>(done.consumed * d_frames.input_items()[port]));
    for (int port = 0; port < static_cast<int>(outputs.size()); ++port)
        d_block.produce(port,
                        static_cast<int>(done.produced * d_frames.output_items()[port]));
    return gr::block::WORK_CALLED_PRODUCE;
}

} // namespace gr::multirate
