// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/tag_intake.h"

#include <gnuradio/block_detail.h>

namespace gr::multirate {

tag_intake::tag_intake(gr::block& block, std::size_t ports)
    : d_block(block), d_log(block.name()), d_clocks(ports)
{
    block.set_tag_propagation_policy(gr::block::TPP_DONT);
    set_options({});
}

void tag_intake::set_options(const tag_options& options)
{
    d_options = options;
    d_length_key = options.length_tag.empty() ? nullptr : pmt::mp(options.length_tag);
    d_command_key = options.command_tag.empty() ? nullptr : pmt::mp(options.command_tag);
}

std::vector<stream_tag>& tag_intake::read(unsigned port,
                                          std::size_t skipped,
                                          std::uint64_t position,
                                          std::size_t count)
{
    const std::uint64_t first = d_block.nitems_read(port) + skipped;
    d_block.detail()->get_tags_in_range(
        d_found, port, first, first + count, d_block.unique_id());
    d_read.clear();
    for (gr::tag_t& tag : d_found)
        d_read.push_back({ tag.offset + position - first,
                           std::move(tag.key),
                           std::move(tag.value),
                           std::move(tag.srcid) });
    return d_read;
}

void tag_intake::note(const stream_tag& tag, unsigned port)
{
    if (const stamp_kind kind = kind_of(tag.key);
        kind != stamp_kind::none && is_well_formed(kind, tag.value))
        d_clocks[port].note(kind, tag);
}

std::optional<carried_tag> tag_intake::carry(stream_tag tag, unsigned port)
{
    const stamp_kind kind = kind_of(tag.key);
    if (kind == stamp_kind::none || !d_options.rewrite_tags)
        return carried_tag{ std::move(tag), port };
    const bool is_time = kind == stamp_kind::rx_time || kind == stamp_kind::tx_time;
    if (!is_well_formed(kind, tag.value)) {
        warn_once(tag.key,
                  is_time ? "it is not a tuple of whole and fractional seconds"
                          : "it is not a number of hertz");
        return carried_tag{ std::move(tag), port };
    }
    if (is_time && !d_clocks[port].rate())
        warn_once(tag.key, "the block has no samp_rate, and has seen no rx_rate");
    if (d_speakers.emplace(kind, port).first->second != port)
        return {};
    return carried_tag{ std::move(tag), port, kind, d_clocks[port].rate() };
}

std::vector<carried_tag>
tag_intake::take(unsigned port, std::uint64_t position, std::size_t count)
{
    std::vector<carried_tag> all;
    const std::vector<stream_tag>& tags = read(port, 0, position, count);
    auto noted = tags.begin();
    for (const stream_tag& tag : tags) {
        for (; noted != tags.end() && noted->offset <= tag.offset; ++noted)
            note(*noted, port);
        if (const auto carried = carry(tag, port))
            all.push_back(*carried);
    }
    return all;
}

std::vector<carried_tag> tag_intake::fresh(std::uint64_t input,
                                           const stamp_kinds& changed)
{
    std::vector<carried_tag> all;
    for (unsigned port = 0; port < d_clocks.size() && d_options.rewrite_tags; ++port) {
        for (stream_tag& tag :
             d_clocks[port].stamps_at(input, port == 0 ? changed : stamp_kinds())) {
            tag.srcid = d_block.alias_pmt();
            if (const auto carried = carry(tag, port))
                all.push_back(*carried);
        }
    }
    return all;
}

void tag_intake::warn_once(const pmt::pmt_t& key, const std::string& fault)
{
    if (d_warned.insert(key).second)
        d_log.warn(
            "the tag {} passes through unchanged: {}", pmt::write_string(key), fault);
}

void tag_intake::reset(unsigned port)
{
    d_clocks[port].reset();
    for (auto speaker = d_speakers.begin(); speaker != d_speakers.end();)
        speaker =
            speaker->second == port ? d_speakers.erase(speaker) : std::next(speaker);
}

void tag_intake::reset()
{
    for (unsigned port = 0; port < d_clocks.size(); ++port)
        reset(port);
}

} // namespace gr::multirate
