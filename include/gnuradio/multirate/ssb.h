// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/multirate/core/modulators.h>
#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::multirate {

/// Single sideband, to or from real audio; see core::ssb_converter. `Radio` is the type
/// of the modulated samples, `samp_rate` is the input rate, and a sideband is "usb" or
/// "lsb".
template <class Base, class Radio>
class MULTIRATE_API ssb_block : public converter_block<Base>
{
public:
    using sptr = std::shared_ptr<ssb_block>;
    using converter_block<Base>::converter_block;

    static sptr make(double samp_rate,
                     std::int64_t ratio,
                     double carrier_freq,
                     const std::string& sideband = "usb",
                     double low = core::ssb_band().low,
                     double high = core::ssb_band().high,
                     double attenuation_db = core::ssb_band().attenuation_db);

    virtual double carrier_freq() const = 0;
    virtual std::string sideband() const = 0;

    /// Any thread may call these while the block runs.
    virtual void set_carrier_freq(double carrier_freq) = 0;
    virtual void set_sideband(const std::string& sideband) = 0;
};

using ssb_modulator_fc = ssb_block<gr::sync_interpolator, gr_complex>;
using ssb_modulator_ff = ssb_block<gr::sync_interpolator, float>;
using ssb_demodulator_cf = ssb_block<gr::sync_decimator, gr_complex>;
using ssb_demodulator_ff = ssb_block<gr::sync_decimator, float>;

} // namespace gr::multirate
