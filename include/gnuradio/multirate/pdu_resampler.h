// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>

namespace gr::multirate {

/// Resamples each PDU on the message port "pdus" as a resampler does a burst, with the
/// whole tail of its filters. The stamps and the length in its metadata are corrected. A
/// command applies between packets.
template <class Sample>
class MULTIRATE_API pdu_resampler : public converter_block<gr::block>
{
public:
    using sptr = std::shared_ptr<pdu_resampler>;
    using converter_block::converter_block;

    /// Without `align`, a packet also has the rise of the filters before its first
    /// sample.
    static sptr
    make(double in_rate, double out_rate, const spec& wanted = {}, bool align = true);
};

using pdu_resampler_cc = pdu_resampler<gr_complex>;
using pdu_resampler_ff = pdu_resampler<float>;

} // namespace gr::multirate
