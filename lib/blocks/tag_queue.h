// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/block_detail.h>

#include <algorithm>
#include <deque>

namespace gr::multirate {

/// Carries tags across a block. They wait here for their output sample, which a filter's
/// delay can put many calls later. Positions are the core's own, so that they stay true
/// when a rewired flowgraph counts its items afresh.
class tag_queue
{
public:
    /// The tags on the next `count` items of an input port, in order. Their offsets are
    /// the core's input positions, from `position` on.
    std::vector<gr::tag_t>&
    read(gr::block& block, unsigned port, std::uint64_t position, std::size_t count);

    /// Adds a tag whose offset is the core's output position. A bank puts each tag on all
    /// of its bands, so copies from different input ports become one. A port's samples
    /// are `spacing` outputs apart, which is how far a copy can have strayed; the finest
    /// port decides.
    void push(const gr::tag_t& tag, unsigned port = 0, std::uint64_t spacing = 0);

    /// Writes the tags for the next `count` items of an output port, from the core's
    /// output `position` on. If the last one ends the stream, it is also the nearest to
    /// all tags that lie beyond it.
    void give(gr::block& block,
              unsigned port,
              std::uint64_t position,
              std::size_t count,
              bool ends_stream);

    /// Forgets the tags that an input port brought for outputs from `position` on.
    void drop_from(std::uint64_t position, unsigned port = 0);

    void clear() { *this = {}; }

private:
    struct entry {
        gr::tag_t tag;
        unsigned port;
        std::uint64_t spacing;
        std::vector<bool> copied = {}; ///< by each other port
    };

    /// Marks the entry of which this is a copy, if there is one.
    std::deque<entry>::iterator find_original(std::deque<entry>& among,
                                              const entry& copy) const;

    std::deque<entry> d_waiting;
    std::deque<entry> d_given; ///< whose copies may still arrive
    std::uint64_t d_widest_spacing = 0;
    std::vector<gr::tag_t> d_read;
    bool d_has_several_ports = false;
};

} // namespace gr::multirate
