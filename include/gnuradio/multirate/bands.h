// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

// A band of a real signal at its least rate; core/modulators.h describes each.
// `samp_rate` is the input rate.
namespace gr::multirate {

template <class Base>
class MULTIRATE_API band_block : public converter_block<Base>
{
public:
    using sptr = std::shared_ptr<band_block>;
    using converter_block<Base>::converter_block;

    static sptr make(double samp_rate,
                     std::int64_t ratio,
                     double center_freq,
                     const spec& wanted = {},
                     bool inverted = false);
};

template <class Base>
class MULTIRATE_API integer_band_block : public converter_block<Base>
{
public:
    using sptr = std::shared_ptr<integer_band_block>;
    using converter_block<Base>::converter_block;

    static sptr make(double samp_rate,
                     std::int64_t ratio,
                     std::int64_t band,
                     const spec& wanted = {},
                     bool upright = false);
};

class MULTIRATE_API bandpass_mapper_ff : public converter_block<gr::block>
{
public:
    using sptr = std::shared_ptr<bandpass_mapper_ff>;
    using converter_block::converter_block;

    static sptr make(double samp_rate,
                     double low,
                     double high,
                     const spec& wanted = {},
                     bool align = true);
};

using band_decimator_ff = band_block<gr::sync_decimator>;
using band_interpolator_ff = band_block<gr::sync_interpolator>;
using integer_band_decimator_ff = integer_band_block<gr::sync_decimator>;
using integer_band_interpolator_ff = integer_band_block<gr::sync_interpolator>;

} // namespace gr::multirate
