// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/tag_queue.h"

namespace gr::multirate {

namespace {

template <class Entries>
auto first_from(Entries& entries, std::uint64_t offset)
{
    return std::partition_point(entries.begin(), entries.end(), [&](const auto& each) {
        return each.tag.offset < offset;
    });
}

} // namespace

auto tag_queue::find_original(std::deque<entry>& among, const entry& copy) const
    -> std::deque<entry>::iterator
{
    const std::uint64_t offset = copy.tag.offset;
    for (auto other = first_from(among, offset - std::min(offset, d_widest_spacing));
         other != among.end() && other->tag.offset <= offset + d_widest_spacing;
         ++other) {
        const std::uint64_t distance =
            std::max(offset, other->tag.offset) - std::min(offset, other->tag.offset);
        const bool is_taken =
            other->port == copy.port ||
            (copy.port < other->copied.size() && other->copied[copy.port]);
        if (!is_taken && distance <= (copy.spacing + other->spacing) / 2 &&
            pmt::eqv(other->tag.key, copy.tag.key) &&
            pmt::equal(other->tag.value, copy.tag.value)) {
            other->copied.resize(std::max<std::size_t>(
                { other->copied.size(), copy.port + 1, other->port + 1 }));
            other->copied[copy.port] = other->copied[other->port] = true;
            return other;
        }
    }
    return among.end();
}

void tag_queue::push(const gr::tag_t& tag, unsigned port, std::uint64_t spacing)
{
    entry added{ tag, port, spacing };
    d_widest_spacing = std::max(d_widest_spacing, spacing);
    // A single input can put thousands of tags on one output, and needs no search.
    d_has_several_ports = d_has_several_ports || port > 0;
    if (d_has_several_ports) {
        if (find_original(d_given, added) != d_given.end())
            return;
        if (const auto original = find_original(d_waiting, added);
            original != d_waiting.end()) {
            if (original->spacing <= spacing)
                return;
            added.copied = std::move(original->copied);
            d_waiting.erase(original);
        }
    }
    d_waiting.insert(first_from(d_waiting, tag.offset + 1), std::move(added));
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
                     unsigned port,
                     std::uint64_t position,
                     std::size_t count,
                     bool ends_stream)
{
    if (count == 0)
        return;
    const std::uint64_t last = position + count - 1;
    for (; !d_waiting.empty() && (ends_stream || d_waiting.front().tag.offset <= last);
         d_waiting.pop_front()) {
        gr::tag_t tag = d_waiting.front().tag;
        tag.offset = block.nitems_written(port) + std::clamp(tag.offset, position, last) -
                     position;
        block.detail()->add_item_tag(port, tag);
        if (d_widest_spacing > 0)
            d_given.push_back(std::move(d_waiting.front()));
    }
    d_given.erase(d_given.begin(),
                  first_from(d_given, position - std::min(position, d_widest_spacing)));
}

} // namespace gr::multirate
