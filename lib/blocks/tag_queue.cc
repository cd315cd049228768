// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/tag_queue.h"

namespace gr::multirate {

void tag_queue::push(const gr::tag_t& tag, unsigned port)
{
    const auto [first, end] = std::equal_range(
        d_waiting.begin(),
        d_waiting.end(),
        entry{ tag, port },
        [](const entry& a, const entry& b) { return a.tag.offset < b.tag.offset; });
    const auto is_copy = [&](const entry& other) {
        return other.port != port && pmt::eqv(other.tag.key, tag.key) &&
               pmt::equal(other.tag.value, tag.value);
    };
    // A single input can put thousands of tags on one output, and needs no search.
    d_has_several_ports = d_has_several_ports || port > 0;
    if (!d_has_several_ports || std::none_of(first, end, is_copy))
        d_waiting.insert(end, { tag, port });
}

void tag_queue::drop_from(std::uint64_t position, unsigned port)
{
    const auto is_void = [&](const entry& each) {
        return each.port == port && each.tag.offset >= position;
    };
    d_waiting.erase(std::remove_if(d_waiting.begin(), d_waiting.end(), is_void),
                    d_waiting.end());
}

std::vector<gr::tag_t>& tag_queue::read(gr::block& block,
                                        unsigned port,
                                        std::uint64_t position,
                                        std::size_t count)
{
    const std::uint64_t first = block.nitems_read(port);
    block.detail()->get_tags_in_range(
        d_read, port, first, first + count, block.unique_id());
    for (gr::tag_t& tag : d_read)
        tag.offset += position - first;
    return d_read;
}

void tag_queue::give(gr::block& block,
                     unsigned first_port,
                     unsigned ports,
                     std::uint64_t position,
                     std::size_t count,
                     bool ends_stream)
{
    if (count == 0)
        return;
    const std::uint64_t last = position + count - 1;
    for (; !d_waiting.empty() && (ends_stream || d_waiting.front().tag.offset <= last);
         d_waiting.pop_front()) {
        gr::tag_t& tag = d_waiting.front().tag;
        const std::uint64_t item = std::clamp(tag.offset, position, last) - position;
        for (unsigned port = first_port; port < first_port + ports; ++port) {
            tag.offset = block.nitems_written(port) + item;
            block.detail()->add_item_tag(port, tag);
        }
    }
}

} // namespace gr::multirate
