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
    /// Takes the tags on the next `count` items of an input port, the first of which is
    /// the core's input `position`. `output_index` says where an input goes.
    template <class Mapping>
    void take(gr::block& block,
              unsigned port,
              std::uint64_t position,
              std::size_t count,
              Mapping output_index)
    {
        for (gr::tag_t& tag : read(block, port, position, count)) {
            tag.offset = output_index(tag.offset);
            push(tag);
        }
    }

    /// Adds a tag whose offset is the core's output position.
    void push(const gr::tag_t& tag);

    /// The tags that take() would see, in order, with the core's input positions as
    /// offsets.
    std::vector<gr::tag_t>&
    read(gr::block& block, unsigned port, std::uint64_t position, std::size_t count);

    /// Writes the tags for the next `count` items of `ports` output ports from
    /// `first_port` on. The first item is the core's output `position`. If the last one
    /// ends the stream, it is also the nearest to all tags that lie beyond it.
    void give(gr::block& block,
              unsigned first_port,
              unsigned ports,
              std::uint64_t position,
              std::size_t count,
              bool ends_stream);

    void clear() { d_waiting.clear(); }

private:
    std::deque<gr::tag_t> d_waiting;
    std::vector<gr::tag_t> d_read;
};

} // namespace gr::multirate
