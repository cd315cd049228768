// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/converter_driver.h"

namespace gr::multirate {

converter_driver::converter_driver(gr::block& block, core::converter& system)
    : d_block(block), d_system(system)
{
    block.set_tag_propagation_policy(gr::block::TPP_DONT);
}

void converter_driver::start()
{
    const auto held = lock();
    if (!d_run.begins(d_block))
        return;
    d_system.reset();
    d_tags.clear();
    d_drained = false;
}

bool converter_driver::input_ended()
{
    return d_system.aligned() && d_run.input_ended(d_block);
}

int converter_driver::forecast()
{
    const auto held = lock();
    return input_ended() || d_system.output_count(0) > 0 ? 0 : 1;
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
    for (unsigned port = 0; port < inputs.size(); ++port)
        d_tags.take(d_block, port, first_input, done.consumed, [&](std::uint64_t input) {
            return d_system.output_index(input);
        });
    d_tags.give(d_block, 0, outputs.size(), first_output, done.produced, false);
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
    d_tags.give(d_block, 0, outputs.size(), first_output, produced, d_drained);
    return static_cast<int>(produced);
}

int converter_driver::general_work(int capacity,
                                   const gr_vector_int& counts,
                                   const gr_vector_const_void_star& inputs,
                                   const gr_vector_void_star& outputs)
{
    if (input_ended())
        return drain(capacity, outputs);
    const auto done = convert(
        *std::min_element(counts.begin(), counts.end()), inputs, capacity, outputs);
    d_block.consume_each(static_cast<int>(done.consumed));
    return static_cast<int>(done.produced);
}

} // namespace gr::multirate
