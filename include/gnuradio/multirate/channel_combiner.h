// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/free_bank_block.h>

namespace gr::multirate {

/// Adds channels of any centre and rate into one stream at `samp_rate`. It lasts as long
/// as its longest input. An idle port's input is discarded.
class MULTIRATE_API channel_combiner_cc : public free_bank_block
{
public:
    using sptr = std::shared_ptr<channel_combiner_cc>;
    using free_bank_block::free_bank_block;

    static sptr make(double samp_rate,
                     const std::vector<channel>& channels,
                     const core::free_bank_options& options = {});
};

} // namespace gr::multirate
