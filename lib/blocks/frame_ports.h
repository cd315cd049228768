// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/io_signature.h>
#include <gnuradio/multirate/core/converter.h>
#include <gnuradio/types.h>
#include <volk/volk_alloc.hh>

namespace gr::multirate {

/// How a bank's frames travel: a stream for each band, or as vector items.
enum class framing { streams, vectors };

inline gr::io_signature::sptr streams(std::size_t count,
                                      std::size_t item_size = sizeof(gr_complex))
{
    return gr::io_signature::make(
        static_cast<int>(count), static_cast<int>(count), static_cast<int>(item_size));
}

/// A converter's inputs and outputs as a block's ports. It carries frames to or from a
/// port for each band, a tile at a time.
class frame_ports
{
public:
    frame_ports(const core::converter& system, framing kind);

    /// For each port, the items that go with one input, or one output, of the converter.
    const std::vector<std::size_t>& input_items() const { return d_input_items; }
    const std::vector<std::size_t>& output_items() const { return d_output_items; }

    gr::io_signature::sptr input_signature() const
    {
        return streams(d_input_items.size(), d_input_size);
    }
    gr::io_signature::sptr output_signature() const
    {
        return streams(d_output_items.size(), d_output_size);
    }

    /// As converter::process_items. With one port on each side, it is just that.
    core::converter::progress process(core::converter& system,
                                      const gr_vector_const_void_star& inputs,
                                      std::size_t count,
                                      const gr_vector_void_star& outputs,
                                      std::size_t capacity);

private:
    std::vector<std::size_t> d_input_items{ 1 };
    std::vector<std::size_t> d_output_items{ 1 };
    std::size_t d_input_size; ///< of an item, in bytes
    std::size_t d_output_size;
    volk::vector<float> d_tile;
};

} // namespace gr::multirate
