// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/bank_block.h>
#include <gnuradio/multirate/core/ssb_bank.h>
#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::multirate {

/// Equal real bands at their least rate; see core::ssb_bank. `samp_rate` is the wideband
/// rate.
template <class Base>
class MULTIRATE_API ssb_bank_block : public reconstructing_block<Base>
{
public:
    using sptr = std::shared_ptr<ssb_bank_block>;
    using reconstructing_block<Base>::reconstructing_block;

    /// There is a port for each band, or with `vector` one for them all.
    static sptr make(double samp_rate,
                     std::int64_t bands,
                     const core::ssb_bank_options& options = {},
                     bool vector = false);
};

using ssb_analysis_ff = ssb_bank_block<gr::sync_decimator>;
using ssb_synthesis_ff = ssb_bank_block<gr::sync_interpolator>;

} // namespace gr::multirate
