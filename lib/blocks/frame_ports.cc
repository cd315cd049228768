// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/frame_ports.h"

namespace gr::multirate {

core::converter::progress frame_ports::process(core::converter& system,
                                               const gr_vector_const_void_star& inputs,
                                               std::size_t count,
                                               const gr_vector_void_star& outputs,
                                               std::size_t capacity)
{
    const std::size_t channels = std::max(inputs.size(), outputs.size());
    if (channels == 1)
        return system.process_items(inputs[0], count, outputs[0], capacity);

    // Each port gets at least two cache lines at a time, and a tile stays in the cache.
    const std::size_t frames = std::max<std::size_t>(4096 / channels, 16);
    d_tile.resize(frames * channels);
    core::converter::progress total{ 0, 0 };
    while (total.consumed < count) {
        core::converter::progress done{};
        if (outputs.size() > 1) {
            const auto* from =
                static_cast<const char*>(inputs[0]) +
                total.consumed * core::bytes_per_sample(system.input_format());
            done = system.process_items(from,
                                        count - total.consumed,
                                        d_tile.data(),
                                        std::min(frames, capacity - total.produced));
            for (std::size_t c = 0; c < channels; ++c) {
                gr_complex* to = static_cast<gr_complex*>(outputs[c]) + total.produced;
                for (std::size_t f = 0; f < done.produced; ++f)
                    to[f] = d_tile[f * channels + c];
            }
        } else {
            const std::size_t length = std::min(frames, count - total.consumed);
            for (std::size_t c = 0; c < channels; ++c) {
                const gr_complex* from =
                    static_cast<const gr_complex*>(inputs[c]) + total.consumed;
                for (std::size_t f = 0; f < length; ++f)
                    d_tile[f * channels + c] = from[f];
            }
            done = system.process_items(d_tile.data(),
                                        length,
                                        static_cast<gr_complex*>(outputs[0]) +
                                            total.produced,
                                        capacity - total.produced);
        }
        if (done.consumed == 0 && done.produced == 0)
            break;
        total = { total.consumed + done.consumed, total.produced + done.produced };
    }
    return total;
}

} // namespace gr::multirate
