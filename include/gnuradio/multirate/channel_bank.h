// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/free_bank_block.h>

namespace gr::multirate {

/// Cuts channels of any centre and rate out of a wideband stream. An idle port gives no
/// items.
///
/// A channel added while running has the tag "channel" on its first sample: a dictionary
/// of center_freq, rate, and time, the seconds from the start of the stream.
template <class Input>
class MULTIRATE_API channel_bank : public free_bank_block
{
public:
    using sptr = std::shared_ptr<channel_bank>;
    using free_bank_block::free_bank_block;

    static sptr make(double samp_rate,
                     const std::vector<channel>& channels,
                     const core::free_bank_options& options = {});
};

using channel_bank_cc = channel_bank<gr_complex>;
using channel_bank_fc = channel_bank<float>;

} // namespace gr::multirate
