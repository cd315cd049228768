// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/tag_intake.h"

namespace gr::multirate {

/// Follows the tags that mark bursts on one input: tx_sob and tx_eob, or a length tag.
class burst_tracker
{
public:
    explicit burst_tracker(tag_intake& tags) : d_tags(tags) {}

    bool is_marker(const stream_tag& tag) const
    {
        return tag.key == d_start_key || tag.key == d_end_key ||
               tag.key == d_tags.length_key();
    }
    bool starts(const stream_tag& tag) const
    {
        return is_set(tag, d_start_key) || length_in(tag);
    }
    bool ends(const stream_tag& tag) const { return is_set(tag, d_end_key); }
    /// Empty unless this is a well-formed length tag.
    std::optional<std::uint64_t> length_in(const stream_tag& tag) const;
    /// Whether a tag on a burst's first input belongs on its first output, wherever that
    /// input's peak is.
    bool leads(const stream_tag& tag) const;

    /// Takes in a tag whose offset is its input.
    void note(const stream_tag& tag);
    bool is_inside() const { return d_is_inside; }
    /// The input after the present burst's last, once that is known.
    std::uint64_t end() const { return d_end; }
    void close();

private:
    static bool is_set(const stream_tag& tag, const pmt::pmt_t& key)
    {
        return tag.key == key && !pmt::is_false(tag.value);
    }

    tag_intake& d_tags;
    pmt::pmt_t d_start_key = pmt::mp("tx_sob");
    pmt::pmt_t d_end_key = pmt::mp("tx_eob");
    bool d_is_inside = false;
    std::uint64_t d_end = UINT64_MAX;
};

} // namespace gr::multirate
