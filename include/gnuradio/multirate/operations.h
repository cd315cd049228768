// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/bank_block.h>
#include <gnuradio/multirate/core/operations.h>
#include <gnuradio/multirate/core/stft.h>
#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

// core/operations.h describes each of these. Those that keep the rate are decimators
// by 1.
namespace gr::multirate {

using causal_block = converter_block<gr::sync_decimator>;

template <class Sample>
class MULTIRATE_API narrow_filter : public causal_block
{
public:
    using sptr = std::shared_ptr<narrow_filter>;
    using causal_block::causal_block;

    static sptr make(double samp_rate,
                     const std::string& kind,
                     const spec& wanted,
                     double center_freq = 0,
                     const std::string& structure = "quadrature");
};

template <class Sample>
class MULTIRATE_API fractional_delay : public causal_block
{
public:
    using sptr = std::shared_ptr<fractional_delay>;
    using causal_block::causal_block;

    static sptr make(double samp_rate,
                     double delay,
                     const spec& wanted = {},
                     std::optional<double> max_delay = {},
                     double phase = 0);

    /// The part of delay() that is always there.
    virtual double base_delay() const = 0;
    void set_delay(double delay, when sample = {})
    {
        set(&command::delay, delay, sample);
    }
};

class MULTIRATE_API hilbert_ff : public causal_block
{
public:
    using sptr = std::shared_ptr<hilbert_ff>;
    using causal_block::causal_block;

    static sptr make(double samp_rate, const spec& wanted = {});
};

class MULTIRATE_API analytic_signal_fc : public causal_block
{
public:
    using sptr = std::shared_ptr<analytic_signal_fc>;
    using causal_block::causal_block;

    static sptr
    make(double samp_rate, const spec& wanted = {}, std::int64_t decimation = 1);
};

/// Its frames are vector items.
template <class Input>
class MULTIRATE_API zoom_spectrum : public tuned_block<gr::sync_decimator>
{
public:
    using sptr = std::shared_ptr<zoom_spectrum>;
    using tuned_block::tuned_block;

    static sptr make(double samp_rate,
                     std::int64_t decimation,
                     double center_freq,
                     std::int64_t size,
                     std::int64_t hop,
                     const core::design::taps& window,
                     const spec& wanted = {});
};

template <class Sample>
class MULTIRATE_API octave_bands : public bank_block<gr::block>
{
public:
    using sptr = std::shared_ptr<octave_bands>;
    using bank_block::bank_block;

    static sptr make(double samp_rate,
                     std::int64_t octaves,
                     double attenuation_db = 80,
                     double transition = 0.4);
};

/// Its frames are vector items; see core::sliding_dft.
template <class Input>
class MULTIRATE_API sliding_dft : public bank_block<gr::sync_decimator>
{
public:
    using sptr = std::shared_ptr<sliding_dft>;
    using bank_block::bank_block;

    static sptr make(std::int64_t size, std::int64_t hop = 1, double samp_rate = 1);
};

template <class Base, class Sample>
class MULTIRATE_API plain_block : public converter_block<Base>
{
public:
    using sptr = std::shared_ptr<plain_block>;
    using converter_block<Base>::converter_block;

    static sptr make(std::int64_t ratio, double samp_rate = 1);
};

using narrow_filter_cc = narrow_filter<gr_complex>;
using narrow_filter_ff = narrow_filter<float>;
using fractional_delay_cc = fractional_delay<gr_complex>;
using fractional_delay_ff = fractional_delay<float>;
using zoom_spectrum_cc = zoom_spectrum<gr_complex>;
using zoom_spectrum_fc = zoom_spectrum<float>;
using octave_bands_cc = octave_bands<gr_complex>;
using octave_bands_ff = octave_bands<float>;
using sliding_dft_cc = sliding_dft<gr_complex>;
using sliding_dft_fc = sliding_dft<float>;
using compressor_cc = plain_block<gr::sync_decimator, gr_complex>;
using compressor_ff = plain_block<gr::sync_decimator, float>;
using expander_cc = plain_block<gr::sync_interpolator, gr_complex>;
using expander_ff = plain_block<gr::sync_interpolator, float>;

} // namespace gr::multirate
