// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>

namespace gr::multirate {

/// Converts the rate of a complex signal and moves 0 Hz to `center_freq`.
template <class Output>
class MULTIRATE_API duc : public tuned_block<gr::block>
{
public:
    using sptr = std::shared_ptr<duc>;
    using tuned_block::tuned_block;

    static sptr make(double in_rate,
                     double out_rate,
                     double center_freq,
                     const spec& wanted = {},
                     bool align = true);
};

using duc_cc = duc<gr_complex>;
using duc_cf = duc<float>;

} // namespace gr::multirate
