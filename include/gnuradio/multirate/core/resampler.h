// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>
#include <gnuradio/multirate/core/spec.h>

// Converters planned from a spec. `format` is the input's, and has no effect on the plan;
// the output is f32 if that is, and otherwise cf32. `samp_rate` is the input rate.
namespace gr::multirate::core {

/// Any ratio from 1e-7 to 1e7.
class MULTIRATE_CORE_API resampler : public converter
{
public:
    resampler(double in_rate,
              double out_rate,
              const spec& wanted = {},
              sample_format format = sample_format::cf32);
};

class MULTIRATE_CORE_API decimator : public converter
{
public:
    decimator(double samp_rate,
              std::int64_t decimation,
              const spec& wanted = {},
              sample_format format = sample_format::cf32);
};

class MULTIRATE_CORE_API interpolator : public converter
{
public:
    interpolator(double samp_rate,
                 std::int64_t interpolation,
                 const spec& wanted = {},
                 sample_format format = sample_format::cf32);
};

/// Goodman and Carey's fixed filters (the book's 5.5.2) serve wherever one will do, and
/// the last stage makes up for their droop.
enum class halfband_family { equiripple, goodman_carey };
MULTIRATE_CORE_API halfband_family halfband_family_named(const std::string& name);

/// Halves the rate `stages` times (the book's 5.4). A half-band filter is only 6 dB down
/// at half its low rate, so the last stage is one only if the stop edge lies above that.
class MULTIRATE_CORE_API halfband_decimator : public converter
{
public:
    halfband_decimator(double samp_rate,
                       std::int64_t stages,
                       const spec& wanted = {},
                       sample_format format = sample_format::cf32,
                       halfband_family family = halfband_family::equiripple);
};

/// The transpose of halfband_decimator.
class MULTIRATE_CORE_API halfband_interpolator : public converter
{
public:
    halfband_interpolator(double samp_rate,
                          std::int64_t stages,
                          const spec& wanted = {},
                          sample_format format = sample_format::cf32,
                          halfband_family family = halfband_family::equiripple);
};

} // namespace gr::multirate::core
