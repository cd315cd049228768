// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/converter_driver.h"

namespace gr::multirate {

converter_driver::converter_driver(gr::block& block,
                                   core::converter& system,
                                   framing ports)
    : d_block(block), d_system(system), d_frames(system, ports)
{
    d_tags.resize(d_frames.output_items().size());
    block.set_tag_propagation_policy(gr::block::TPP_DONT);
}

void converter_driver::start()
{
    const auto held = lock();
    if (!d_run.begins(d_block))
        return;
    d_system.reset();
    std::fill(d_tags.begin(), d_tags.end(), tag_queue());
    d_drained = false;
}

bool converter_driver::input_ended()
{
    return d_system.aligned() && d_run.input_ended(d_block);
}

void converter_driver::forecast(gr_vector_int& required)
{
    const auto held = lock();
    const bool has_work = input_ended() || d_system.output_count(0) > 0;
    for (std::size_t port = 0; port < required.size(); ++port)
        required[port] = has_work ? 0 : static_cast<int>(d_frames.input_items()[port]);
}

int converter_driver::output_multiple() const
{
    const std::vector<std::size_t>& items = d_frames.output_items();
    return static_cast<int>(*std::max_element(items.begin(), items.end()));
}

void converter_driver::take_tags(std::uint64_t position, std::size_t count)
{
    for (unsigned from = 0; from < d_frames.input_items().size(); ++from) {
        const std::size_t items = d_frames.input_items()[from];
        const std::uint64_t spacing =
            d_system.joins() ? d_system.interpolation() / items : 0;
        for (const gr::tag_t& tag :
             d_tags[0].read(d_block, from, position * items, count * items)) {
            for (unsigned to = 0; to < d_tags.size(); ++to) {
                gr::tag_t moved = tag;
                moved.offset = d_system.output_index(tag.offset, from + to);
                d_tags[to].push(moved, from, spacing);
            }
        }
    }
}

void converter_driver::give_tags(std::uint64_t position,
                                 std::size_t count,
                                 bool ends_stream)
{
    for (unsigned port = 0; port < d_tags.size(); ++port) {
        const std::size_t items = d_frames.output_items()[port];
        d_tags[port].give(d_block, port, position * items, count * items, ends_stream);
    }
}

core::converter::progress
converter_driver::convert(std::size_t count,
                          const gr_vector_const_void_star& inputs,
                          std::size_t capacity,
                          const gr_vector_void_star& outputs)
{
    const auto held = lock();
    const std::uint64_t first_input = d_system.input_position();
    const std::uint64_t first_output = d_system.output_position();
    const auto done = d_frames.process(d_system, inputs, count, outputs, capacity);
    take_tags(first_input, done.consumed);
    give_tags(first_output, done.produced, false);
    return done;
}

int converter_driver::drain(std::size_t capacity, const gr_vector_void_star& outputs)
{
    const auto held = lock();
    const std::size_t owed = d_drained ? 0 : d_system.flush_count();
    if (owed == 0)
        return gr::block::WORK_DONE;
    const std::uint64_t first_output = d_system.output_position();
    const std::size_t produced = d_system.flush_items(outputs[0], capacity);
    d_drained = produced == owed;
    give_tags(first_output, produced, d_drained);
    return static_cast<int>(produced);
}

int converter_driver::general_work(int capacity,
                                   const gr_vector_int& counts,
                                   const gr_vector_const_void_star& inputs,
                                   const gr_vector_void_star& outputs)
{
    if (input_ended())
        return drain(capacity, outputs);
    std::size_t count = SIZE_MAX;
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
