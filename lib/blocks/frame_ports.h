// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/io_signature.h>
#include <gnuradio/multirate/core/stream_engine.h>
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
    explicit frame_ports(const core::converter& system, framing kind = framing::streams);

    /// For an engine with one stream in and one out.
    template <class Engine, class = decltype(std::declval<Engine>().format())>
    explicit frame_ports(const Engine& engine)
        : d_input_size(core::bytes_per_sample(engine.format())),
          d_output_size(d_input_size)
    {
    }

    bool joins() const { return d_joins; }
    bool are_vectors() const { return d_are_vectors; }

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

    /// As the engine's process_items, after the inputs and outputs that are `past`. With
    /// one port on each side, it is just that.
    core::converter::progress process(core::stream_engine& engine,
                                      const gr_vector_const_void_star& inputs,
                                      const gr_vector_void_star& outputs,
                                      core::converter::progress past,
                                      std::size_t count,
                                      std::size_t capacity);

private:
    std::vector<std::size_t> d_input_items{ 1 };
    std::vector<std::size_t> d_output_items{ 1 };
    std::size_t d_input_size; ///< of an item, in bytes
    std::size_t d_output_size;
    bool d_joins = false;
    bool d_are_vectors = false;
    std::size_t d_frame = 1; ///< samples
    std::size_t d_tile_frames = 1;
    volk::vector<float> d_tile;
};

} // namespace gr::multirate
