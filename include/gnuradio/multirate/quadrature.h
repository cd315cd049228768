// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

// A ddc_fc and a duc_cf as causal sync blocks. `samp_rate` is the input rate.
namespace gr::multirate {

template <class Base>
class MULTIRATE_API quadrature_block : public tuned_block<Base>
{
public:
    using sptr = std::shared_ptr<quadrature_block>;
    using tuned_block<Base>::tuned_block;

    static sptr make(double samp_rate,
                     std::int64_t ratio,
                     double center_freq,
                     const spec& wanted = {});
};

using quadrature_demodulator_fc = quadrature_block<gr::sync_decimator>;
using quadrature_modulator_cf = quadrature_block<gr::sync_interpolator>;

} // namespace gr::multirate
