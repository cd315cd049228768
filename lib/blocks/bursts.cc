// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/bursts.h"

#include "blocks/message_fields.h"

namespace gr::multirate {

std::optional<std::uint64_t> burst_tracker::length_in(const stream_tag& tag) const
{
    if (tag.key != d_tags.length_key())
        return {};
    const std::optional<double> length = number_in(tag.value);
    if (!pmt::is_real(tag.value) && length >= 1 && length <= 1e11)
        return static_cast<std::uint64_t>(*length);
    d_tags.warn_once(tag.key, "it is not a whole number of samples");
    return {};
}

bool burst_tracker::leads(const stream_tag& tag) const
{
    return !ends(tag) &&
           (length_in(tag) || (pmt::is_symbol(tag.key) &&
                               pmt::symbol_to_string(tag.key).rfind("tx_", 0) == 0));
}

void burst_tracker::note(const stream_tag& tag)
{
    d_is_inside = d_is_inside || starts(tag) || ends(tag);
    if (const auto length = ends(tag) ? 1 : length_in(tag))
        d_end = std::min(d_end, tag.offset + *length);
}

void burst_tracker::close()
{
    d_is_inside = false;
    d_end = UINT64_MAX;
}

} // namespace gr::multirate
