// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/tag_queue.h"

#include <gnuradio/block_detail.h>

#include <algorithm>

namespace gr::multirate {
namespace {

template <class Entries>
auto first_from(Entries& entries, std::int64_t output)
{
    return std::partition_point(entries.begin(), entries.end(), [&](const auto& each) {
        return each.place.output < output;
    });
}

} // namespace

core::landing moved_to(core::landing place, std::int64_t output)
{
    place.lateness += static_cast<double>(output - place.output) / place.ratio;
    place.output = output;
    return place;
}

auto tag_queue::find_original(std::deque<entry>& among, const entry& copy) const
    -> std::deque<entry>::iterator
{
    const std::int64_t output = copy.place.output;
    for (auto other = first_from(among, output - d_widest_spacing);
         other != among.end() && other->place.output <= output + d_widest_spacing;
         ++other) {
        const bool is_taken =
            other->port == copy.port ||
            (copy.port < other->copied.size() && other->copied[copy.port]);
        if (!is_taken &&
            std::abs(other->place.output - output) <=
                (copy.spacing + other->spacing) / 2 &&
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

void tag_queue::insert(entry added)
{
    // A stamp cannot be negative, so it goes on the first output whose time is not.
    if (added.kind == stamp_kind::rx_time && added.rate) {
        const long double early =
            -added.place.lateness -
            seconds_between({}, *time_in(added.tag.value)) * *added.rate;
        if (early > 1e-6)
            added.place =
                moved_to(added.place,
                         added.place.output +
                             std::llround(std::ceil(early * added.place.ratio - 1e-6)));
    }
    const auto later = first_from(d_waiting, added.place.output + 1);
    d_waiting.insert(later, std::move(added));
}

void tag_queue::push(carried_tag carried,
                     const core::landing& place,
                     std::int64_t spacing)
{
    entry added{ std::move(carried), place, spacing };
    d_widest_spacing = std::max(d_widest_spacing, spacing);
    // A single input can put thousands of tags on one output, and needs no search.
    d_has_several_ports = d_has_several_ports || added.port > 0;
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
    insert(std::move(added));
}

void tag_queue::pin(const carried_tag& carried, const core::landing& place)
{
    insert({ carried, place, 0, true });
}

void tag_queue::reroute(
    const std::function<core::landing(const carried_tag&)>& landing_of)
{
    for (entry& each : std::exchange(d_waiting, {})) {
        if (!each.is_pinned)
            each.place = landing_of(each);
        insert(std::move(each));
    }
}

void tag_queue::set_shift(std::int64_t output, double shift, unsigned port)
{
    for (auto each = first_from(d_waiting, output); each != d_waiting.end(); ++each)
        each->place.shift = each->port == port ? shift : each->place.shift;
}

void tag_queue::drop_from(std::uint64_t position, unsigned port)
{
    const auto is_void = [&](const entry& each) {
        return each.port == port &&
               each.place.output >= static_cast<std::int64_t>(position);
    };
    d_waiting.erase(std::remove_if(d_waiting.begin(), d_waiting.end(), is_void),
                    d_waiting.end());
}

void tag_queue::give(gr::block& block,
                     unsigned port,
                     std::uint64_t item,
                     std::uint64_t position,
                     std::size_t count,
                     bool ends_stream)
{
    if (count == 0)
        return;
    const auto first = static_cast<std::int64_t>(position);
    const auto last = first + static_cast<std::int64_t>(count) - 1;
    for (; !d_waiting.empty() && (ends_stream || d_waiting.front().place.output <= last);
         d_waiting.pop_front()) {
        entry& next = d_waiting.front();
        const core::landing place =
            moved_to(next.place, std::clamp(next.place.output, first, last));
        if (d_widest_spacing > 0)
            d_given.push_back(next);
        d_outgoing.offset = item + (place.output - first);
        d_outgoing.key = std::move(next.tag.key);
        d_outgoing.value = next.kind == stamp_kind::none
                               ? std::move(next.tag.value)
                               : restamped(next.kind, next.tag.value, place, next.rate);
        d_outgoing.srcid = std::move(next.tag.srcid);
        block.detail()->add_item_tag(port, d_outgoing);
    }
    d_given.erase(d_given.begin(), first_from(d_given, first - d_widest_spacing));
}

} // namespace gr::multirate
