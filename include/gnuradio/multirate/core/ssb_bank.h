// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>

// Critically sampled banks of real channels (the book's 7.6). `bands` equal bands cover 0
// Hz to half of `samp_rate`, the wideband rate, and travel in frames of one sample each.
// A cosine keeps its amplitude.
namespace gr::multirate::core {

struct ssb_bank_options {
    /// With 0.5, the bands are upright and in rising frequency. With 0.25, channel k is
    /// centred on (k + 1/4) / bands of the rate, so the even bands come first, and then
    /// the odd ones, inverted and falling.
    double k0 = 0.5;
    /// For all bands but a tone's own two, and for the error of a round trip. From 20 to
    /// 115 dB.
    double attenuation_db = 80;
    /// How far neighbours overlap, in band widths. From 0.02 to 1; the delay goes as its
    /// inverse.
    double transition = 0.2;
};

class MULTIRATE_CORE_API ssb_bank : public converter
{
public:
    /// In wideband samples, from an analysis through the synthesis that has the same
    /// arguments.
    std::uint64_t round_trip_delay() const;

    /// Sends white noise on that round trip, and returns the error's power over the
    /// noise's, in dB.
    double reconstruction_error_db() const;

protected:
    ssb_bank(bool joins,
             double samp_rate,
             std::int64_t bands,
             const ssb_bank_options& options);

private:
    static std::unique_ptr<state> build(bool joins,
                                        double samp_rate,
                                        std::int64_t bands,
                                        const ssb_bank_options& options);

    ssb_bank_options d_options;
};

/// There are 2 to 4096 bands.
class MULTIRATE_CORE_API ssb_analysis : public ssb_bank
{
public:
    ssb_analysis(double samp_rate,
                 std::int64_t bands,
                 const ssb_bank_options& options = {})
        : ssb_bank(false, samp_rate, bands, options)
    {
    }
};

class MULTIRATE_CORE_API ssb_synthesis : public ssb_bank
{
public:
    ssb_synthesis(double samp_rate,
                  std::int64_t bands,
                  const ssb_bank_options& options = {})
        : ssb_bank(true, samp_rate, bands, options)
    {
    }
};

} // namespace gr::multirate::core
