// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/frame_ports.h"

#include "stages/copy_runs.h"

namespace gr::multirate {
namespace {

/// Each port gets at least a cache line at a time, and a tile stays in the cache. Threads
/// need longer ones to share.
std::size_t tile_frames(std::size_t frame, std::size_t threads)
{
    return threads == 1 ? std::max<std::size_t>(4096 / frame, 16)
                        : threads * std::max<std::size_t>(32768 / frame, 32);
}

} // namespace

frame_ports::frame_ports(const core::converter& system, framing kind)
    : d_input_size(core::bytes_per_sample(system.input_format()) * system.input_frame()),
      d_output_size(core::bytes_per_sample(system.output_format()) *
                    system.output_frame()),
      d_joins(system.joins()), d_are_vectors(kind == framing::vectors),
      d_frame(system.input_frame() * system.output_frame()),
      d_tile_frames(tile_frames(d_frame, system.threads()))
{
    if (d_are_vectors || system.bands().empty())
        return;
    std::vector<std::size_t>& items = system.joins() ? d_input_items : d_output_items;
    items.clear();
    for (const core::bank_band& band : system.bands())
        items.push_back(band.samples);
    d_input_size /= system.input_frame();
    d_output_size /= system.output_frame();
}

core::converter::progress frame_ports::process(core::stream_engine& engine,
                                               const gr_vector_const_void_star& inputs,
                                               const gr_vector_void_star& outputs,
                                               core::converter::progress past,
                                               std::size_t count,
                                               std::size_t capacity)
{
    if (inputs.size() == 1 && outputs.size() == 1)
        return engine.process_items(
            static_cast<const char*>(inputs[0]) + past.consumed * d_input_size,
            count,
            static_cast<char*>(outputs[0]) + past.produced * d_output_size,
            capacity);
    count += past.consumed;
    capacity += past.produced;

    const std::size_t width = (d_joins ? d_input_size : d_output_size) / sizeof(float);
    const std::size_t frame = d_frame * width;
    d_tile.resize(d_tile_frames * frame);

    core::converter::progress total = past;
    for (core::converter::progress done{ 1, 1 }; done.consumed + done.produced > 0;) {
        float* column = d_tile.data();
        if (!d_joins) {
            done = engine.process_items(
                static_cast<const char*>(inputs[0]) + total.consumed * d_input_size,
                count - total.consumed,
                d_tile.data(),
                std::min(d_tile_frames, capacity - total.produced));
            for (std::size_t port = 0; port < outputs.size(); ++port) {
                const std::size_t run = d_output_items[port] * width;
                core::copy_runs(column,
                                frame,
                                static_cast<float*>(outputs[port]) + total.produced * run,
                                run,
                                run,
                                done.produced);
                column += run;
            }
        } else {
            const std::size_t length = std::min(d_tile_frames, count - total.consumed);
            for (std::size_t port = 0; port < inputs.size(); ++port) {
                const std::size_t run = d_input_items[port] * width;
                core::copy_runs(static_cast<const float*>(inputs[port]) +
                                    total.consumed * run,
                                run,
                                column,
                                frame,
                                run,
                                length);
                column += run;
            }
            done = engine.process_items(d_tile.data(),
                                        length,
                                        static_cast<char*>(outputs[0]) +
                                            total.produced * d_output_size,
                                        capacity - total.produced);
        }
        total = { total.consumed + done.consumed, total.produced + done.produced };
    }
    return { total.consumed - past.consumed, total.produced - past.produced };
}

} // namespace gr::multirate
