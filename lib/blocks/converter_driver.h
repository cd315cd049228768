// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/frame_ports.h"
#include "blocks/run_state.h"
#include "blocks/tag_queue.h"

#include <gnuradio/multirate/core/converter.h>

#include <mutex>

namespace gr::multirate {

/// Runs a core converter for a block: the samples, the tags, the end of the stream, and
/// the lock that setters share with the scheduler's thread.
class converter_driver
{
public:
    converter_driver(gr::block& block, core::converter& system, framing ports);

    std::unique_lock<std::mutex> lock() const { return std::unique_lock(d_mutex); }

    void start();

    /// The items that each input needs before work can be done: those of one frame, or 0.
    void forecast(gr_vector_int& required);
    int output_multiple() const;

    /// Converts and tags what fits, and leaves consuming it to the caller.
    core::converter::progress convert(std::size_t count,
                                      const gr_vector_const_void_star& inputs,
                                      std::size_t capacity,
                                      const gr_vector_void_star& outputs);

    int general_work(int capacity,
                     const gr_vector_int& counts,
                     const gr_vector_const_void_star& inputs,
                     const gr_vector_void_star& outputs);

private:
    bool input_ended();
    void take_tags(std::uint64_t position, std::size_t count);
    void give_tags(std::uint64_t position, std::size_t count, bool ends_stream);

    int drain(std::size_t capacity, const gr_vector_void_star& outputs);

    gr::block& d_block;
    core::converter& d_system;
    mutable std::mutex d_mutex;
    run_state d_run;
    std::vector<tag_queue> d_tags; ///< for each output port
    bool d_drained = false;
    frame_ports d_frames;
};

} // namespace gr::multirate
