// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/commands.h"
#include "blocks/stamps.h"
#include "blocks/worker.h"

#include <gnuradio/block.h>
#include <gnuradio/multirate/core/live_converter.h>

#include <future>
#include <map>

namespace gr::multirate {

/// Keeps a block's commands until their inputs come, has their filters designed on other
/// threads, and applies them. `mutex` guards the engine and this. Only submit() takes it;
/// the other methods need it held.
class live_control
{
public:
    /// Told the input at which a command takes effect. `successor` is the plan of its new
    /// filters, if it has any.
    using listener = std::function<void(
        std::uint64_t input, const stamp_kinds& changed, const core::plan* successor)>;

    live_control(gr::block& block,
                 core::stream_engine& engine,
                 live_design design,
                 stream_clock& clock,
                 std::mutex& mutex,
                 listener changed);

    const live_design& design() const { return d_design; }

    /// From a method. It designs on the calling thread, so that a bad command can throw.
    void submit(const command& change);
    /// From a message, or with `input` from a tag. A bad command is logged.
    void receive(const pmt::pmt_t& message, std::optional<std::uint64_t> input = {});

    /// Applies what is due by this input, and returns the next input at which something
    /// may be.
    std::uint64_t apply_due(std::uint64_t input);

    /// While this is set, as in a burst, new filters wait.
    bool holds_filters = false;
    /// Otherwise, only a command that names its input makes the stream wait for its
    /// design.
    bool waits_for_designs = false;

    /// For a new run of the flowgraph.
    void reset();

private:
    struct order {
        command change;
        std::uint64_t arrival;              ///< the input that was next then
        std::optional<recipe> planned = {}; ///< what `filters` are for
        std::future<core::converter> filters = {};
        std::optional<core::converter> built = {};

        bool redesigns = false; ///< it has new filters, or must wait for another's
    };
    using schedule = std::multimap<std::uint64_t, order>;

    order checked(command change) const;
    core::adjustment adjustment_in(const command& change) const;
    recipe recipe_before(const command& change) const;
    bool needs_filters(const command& change) const;
    void enqueue(order next);
    void adjust(const command& change);
    void adjust_ahead(const command& change);
    bool has_filters(order& next, bool must_wait);
    void hand_over(order& next, const recipe& wanted, std::uint64_t input);
    std::uint64_t redesign(std::optional<std::uint64_t> input);

    gr::logger d_log;
    core::stream_engine& d_engine;
    core::live_converter* d_live; ///< the same, if it is one
    live_design d_design;
    stream_clock& d_clock;
    std::mutex& d_mutex;
    listener d_changed;

    recipe d_recipe; ///< of the latest filters
    schedule d_adjustments;
    schedule d_redesigns;
    std::optional<std::uint64_t> d_slew_end;
    std::uint64_t d_clock_revision = 0;
    worker d_worker;
};

} // namespace gr::multirate
