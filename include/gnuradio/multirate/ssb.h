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
    using typename converter_block<Base>::when;

    static sptr make(double samp_rate,
                     std::int64_t ratio,
                     double carrier_freq,
                     const std::string& sideband = "usb",
                     double low = core::ssb_band().low,
                     double high = core::ssb_band().high,
                     double attenuation_db = core::ssb_band().attenuation_db);

    virtual double carrier_freq() const = 0;
    virtual std::string sideband() const = 0;

    void set_carrier_freq(double carrier_freq, when sample = {})
    {
        this->set(&command::center_freq, carrier_freq, sample);
    }
    void set_sideband(const std::string& sideband, when sample = {})
    {
        this->set(&command::sideband, sideband, sample);
    }
    /// Of the carrier, in Hz per second.
    void set_ramp(double ramp, when sample = {})
    {
        this->set(&command::ramp, ramp, sample);
    }
};

using ssb_modulator_fc = ssb_block<gr::sync_interpolator, gr_complex>;
using ssb_modulator_ff = ssb_block<gr::sync_interpolator, float>;
using ssb_demodulator_cf = ssb_block<gr::sync_decimator, gr_complex>;
using ssb_demodulator_ff = ssb_block<gr::sync_decimator, float>;

} // namespace gr::multirate
