// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/tag_queue.h"

#include <map>
#include <set>

namespace gr::multirate {

/// Reads a block's tags, follows their stamps, and decides which values are to be
/// rewritten.
class tag_intake
{
public:
    tag_intake(gr::block& block, std::size_t ports);

    const tag_options& options() const { return d_options; }
    void set_options(const tag_options& options);
    /// Null if the options have none.
    const pmt::pmt_t& length_key() const { return d_length_key; }
    const pmt::pmt_t& command_key() const { return d_command_key; }

    /// The tags on `count` items of a port, after the first `skipped` unread ones, in
    /// order. Their offsets are the core's input positions, from `position` on.
    std::vector<stream_tag>&
    read(unsigned port, std::size_t skipped, std::uint64_t position, std::size_t count);

    /// Has the port's clock take in a stamp. Do this for all tags on a sample before
    /// carry().
    void note(const stream_tag& tag, unsigned port = 0);
    /// Empty for a stamp that another port speaks for: the first to bring each kind does.
    std::optional<carried_tag> carry(stream_tag tag, unsigned port = 0);
    /// note() and carry() for the tags on the next `count` items of a port.
    std::vector<carried_tag>
    take(unsigned port, std::uint64_t position, std::size_t count);
    /// The stamps to add at this input, after a change.
    std::vector<carried_tag> fresh(std::uint64_t input, const stamp_kinds& changed);

    stream_clock& clock(unsigned port = 0) { return d_clocks[port]; }
    void warn_once(const pmt::pmt_t& key, const std::string& fault);
    /// For a port that gets a new stream.
    void reset(unsigned port);
    void reset();

private:
    gr::block& d_block;
    gr::logger d_log;
    tag_options d_options;
    pmt::pmt_t d_length_key;
    pmt::pmt_t d_command_key;
    std::vector<stream_clock> d_clocks;
    std::map<stamp_kind, unsigned> d_speakers;
    std::set<pmt::pmt_t> d_warned;
    std::vector<gr::tag_t> d_found;
    std::vector<stream_tag> d_read;
};

} // namespace gr::multirate
