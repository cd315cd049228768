// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/buffer_sizes.h"
#include "blocks/bursts.h"
#include "blocks/frame_ports.h"
#include "blocks/live_control.h"
#include "blocks/run_state.h"

namespace gr::multirate {

/// Runs a core engine for a block: the samples, the tags, the commands, the end of a
/// burst or of the stream, and the lock that setters share with the scheduler's thread.
///
/// It cuts each call at the inputs where something happens, so that how the scheduler
/// cuts it makes no difference.
class converter_driver
{
public:
    converter_driver(gr::block& block,
                     core::stream_engine& engine,
                     frame_ports ports,
                     live_design design);

    std::unique_lock<std::mutex> lock() const { return std::unique_lock(d_mutex); }
    void submit(const command& change) { d_control.submit(change); }
    /// These need the lock.
    tag_intake& tags() { return d_intake; }
    const tag_intake& tags() const { return d_intake; }

    /// Told each rx_time when its input is next, with the lock held.
    std::function<void(timestamp)> on_time;

    /// For check_topology(), which comes before the buffers are made.
    void prepare();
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
    struct arrival {
        std::uint64_t input; ///< of the engine: in a bank, a frame
        unsigned port;
        stream_tag tag;
    };

    bool input_ended();
    bool has_bursts() const
    {
        return d_control.design().has_bursts && d_intake.options().bursts;
    }
    bool is_command(const stream_tag& tag);
    void collect_tags(std::size_t count);
    void end_segment();
    std::uint64_t attend_to(std::uint64_t input, std::uint64_t end);
    void follow_timing(std::uint64_t first_output);
    bool has_no_rate(const core::plan& planned) const;
    void tell_rates(const core::plan& planned, std::uint64_t input);
    void announce(std::uint64_t input,
                  const stamp_kinds& changed,
                  const core::plan* successor);
    core::landing landing_of(const carried_tag& carried, unsigned to) const;
    void route(carried_tag carried);
    void route_tags_before(std::uint64_t input, bool starts_burst = false);

    gr::block& d_block;
    core::stream_engine& d_engine;
    core::live_converter* d_live; ///< the same, if it is one
    mutable std::mutex d_mutex;
    frame_ports d_frames;
    run_state d_run;
    buffer_sizes d_buffers{ d_block };
    tag_intake d_intake;
    burst_tracker d_bursts{ d_intake };
    std::vector<tag_queue> d_queues; ///< for each output port
    std::deque<arrival> d_arrivals;  ///< on inputs that the engine has yet to take
    std::uint64_t d_collected = 0;   ///< the inputs whose tags have been read
    std::uint64_t d_routed = 0;
    std::uint64_t d_timing_changes = 0;
    std::optional<std::vector<carried_tag>> d_successors_stamps; ///< for its first output
    bool d_has_ended = false;
    live_control d_control;
};

} // namespace gr::multirate
