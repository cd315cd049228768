// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>

// Comb (CIC) filters of any order, with a change of rate (the book's 5.5.1). `samp_rate`
// is the input rate.
//
// Floats have a gain of 1, and are summed afresh for each output, so nothing drifts.
// 32-bit integers (s32) are summed exactly, with the comb's whole gain, and then shifted
// down by output_shift() bits to fit.
namespace gr::multirate::core {

struct comb_options {
    /// For floats: adds a filter at the low rate that makes the gain flat up to here, in
    /// Hz.
    std::optional<double> passband = {};
    double ripple_db = 0.05;
    /// For integers: the signed bits that the input uses. With the comb's growth, they
    /// must fit in 64.
    std::int64_t input_bits = 16;
};

class MULTIRATE_CORE_API comb_converter : public converter
{
public:
    int output_shift() const { return d_shift; }

protected:
    comb_converter(bool decimates,
                   double samp_rate,
                   std::int64_t ratio,
                   std::int64_t order,
                   const comb_options& options,
                   sample_format format);

private:
    static std::unique_ptr<state> build(bool decimates,
                                        double samp_rate,
                                        std::int64_t ratio,
                                        std::int64_t order,
                                        const comb_options& options,
                                        sample_format format);

    int d_shift;
};

class MULTIRATE_CORE_API comb_decimator : public comb_converter
{
public:
    comb_decimator(double samp_rate,
                   std::int64_t ratio,
                   std::int64_t order = 4,
                   const comb_options& options = {},
                   sample_format format = sample_format::cf32)
        : comb_converter(true, samp_rate, ratio, order, options, format)
    {
    }
};

class MULTIRATE_CORE_API comb_interpolator : public comb_converter
{
public:
    comb_interpolator(double samp_rate,
                      std::int64_t ratio,
                      std::int64_t order = 4,
                      const comb_options& options = {},
                      sample_format format = sample_format::cf32)
        : comb_converter(false, samp_rate, ratio, order, options, format)
    {
    }
};

} // namespace gr::multirate::core
