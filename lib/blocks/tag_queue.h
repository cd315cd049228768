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
            push(tag, port);
        }
    }

    /// Adds a tag whose offset is the core's output position, unless another input port
    /// has brought the same one: a bank puts each tag on all of its channels.
    void push(const gr::tag_t& tag, unsigned port = 0);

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

    /// Forgets the tags that an input port brought for outputs from `position` on.
    void drop_from(std::uint64_t position, unsigned port = 0);

    void clear() { d_waiting.clear(); }

private:
    struct entry {
        gr::tag_t tag;
        unsigned port;
    };

    std::deque<entry> d_waiting;
    std::vector<gr::tag_t> d_read;
    bool d_has_several_ports = false;
};

} // namespace gr::multirate
