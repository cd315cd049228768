// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/multirate/core/sample_format.h>

namespace gr::multirate {

/// Moves `center_freq` to 0 Hz and converts the rate. The output is complex.
template <class Input>
class MULTIRATE_API ddc : public tuned_block<gr::block>
{
public:
    using sptr = std::shared_ptr<ddc>;
    using tuned_block::tuned_block;

    /// `offset_binary` is for ddc_bc alone: its bytes are then unsigned, as from rtl_sdr.
    static sptr make(double in_rate,
                     double out_rate,
                     double center_freq,
                     const spec& wanted = {},
                     bool align = true,
                     bool offset_binary = false);
};

using ddc_cc = ddc<gr_complex>;
using ddc_fc = ddc<float>;
using ddc_sc = ddc<core::iq<std::int16_t>>;
using ddc_bc = ddc<core::iq<std::int8_t>>;

} // namespace gr::multirate
