// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/stamps.h"

#include <gnuradio/block.h>

#include <deque>
#include <functional>

namespace gr::multirate {

/// A tag on its way across a block. Its offset is the core's input position, and its
/// value is as it came.
struct carried_tag {
    stream_tag tag;
    unsigned port = 0;                  ///< that it came in on
    stamp_kind kind = stamp_kind::none; ///< unless it is to be rewritten
    std::optional<double> rate = {};    ///< of that port
};

/// The same landing, moved to this output, with its lateness corrected.
core::landing moved_to(core::landing place, std::int64_t output);

/// The tags for one output port. They wait here for their sample, which a filter's delay
/// can put many calls later. Positions are the core's own, so that they stay true when a
/// rewired flowgraph counts its items afresh.
class tag_queue
{
public:
    /// A bank puts each tag on all of its bands, so copies from different input ports
    /// become one. A port's samples are `spacing` outputs apart, which is how far a copy
    /// can have strayed; the finest port decides.
    void push(carried_tag carried, const core::landing& place, std::int64_t spacing = 0);
    /// For a tag that stays on this output whatever the timing does.
    void pin(const carried_tag& carried, const core::landing& place);

    /// Asks anew where each tag goes.
    void reroute(const std::function<core::landing(const carried_tag&)>& landing_of);

    /// For a retune that reaches back to this output, of the tags that an input port
    /// brought.
    void set_shift(std::int64_t output, double shift, unsigned port = 0);

    /// Writes the tags for `count` outputs from `position` on, which are the port's items
    /// from `item` on. If the last one ends the stream, it is also the nearest to all
    /// tags that lie beyond it.
    void give(gr::block& block,
              unsigned port,
              std::uint64_t item,
              std::uint64_t position,
              std::size_t count,
              bool ends_stream);

    /// Forgets the tags that an input port brought for outputs from `position` on.
    void drop_from(std::uint64_t position, unsigned port = 0);

private:
    struct entry : carried_tag {
        core::landing place;
        std::int64_t spacing;
        bool is_pinned = false;
        std::vector<bool> copied = {}; ///< by each input port
    };

    void insert(entry added);
    /// Marks the entry of which this is a copy, if there is one.
    std::deque<entry>::iterator find_original(std::deque<entry>& among,
                                              const entry& copy) const;

    std::deque<entry> d_waiting;
    std::deque<entry> d_given; ///< whose copies may still arrive
    std::int64_t d_widest_spacing = 0;
    bool d_has_several_ports = false;
    gr::tag_t d_outgoing; ///< kept, since making one costs as much as a copy
};

} // namespace gr::multirate
