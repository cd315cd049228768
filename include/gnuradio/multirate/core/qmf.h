// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>
#include <gnuradio/multirate/core/qmf_design.h>

// Trees of quadrature mirror filters (the book's 7.7). The bands are in rising frequency,
// and travel in frames that span 2^levels wideband samples. Complex samples are split as
// two real signals would be.
namespace gr::multirate::core {

/// How many splits lie above each band, in rising frequency. The book's five bands are 3,
/// 3, 2, 2, 2.
using qmf_tree = std::vector<std::int64_t>;

/// "uniform" has 2^levels bands, and "octave" levels + 1. There are 1 to 10 levels.
MULTIRATE_CORE_API qmf_tree qmf_tree_named(const std::string& name, std::int64_t levels);

/// "orthogonal", which alone uses the other two arguments, "haar", or one of Johnston's.
MULTIRATE_CORE_API design::taps qmf_filter_named(const std::string& name,
                                                 double attenuation_db = 80,
                                                 double transition = 0.1);

/// A low-pass filter of even length for each level from the root, or one for all, or none
/// for the default.
using qmf_filters = std::vector<design::taps>;

class MULTIRATE_CORE_API qmf_bank : public converter
{
public:
    /// In wideband samples, from an analysis through the synthesis that has the same
    /// arguments.
    std::uint64_t round_trip_delay() const;

    /// Sends white noise on that round trip, and returns the error's power over the
    /// noise's, in dB.
    double reconstruction_error_db() const;

    /// The one wideband filter that, with a plain change of rate, does what the tree does
    /// for this band (7.7.4).
    design::taps equivalent_filter(std::int64_t band) const;

protected:
    struct MULTIRATE_CORE_HIDDEN design;
    qmf_bank(const std::shared_ptr<const design>& chosen, sample_format format);

private:
    std::shared_ptr<const design> d_design;
};

/// `samp_rate` is the wideband rate, and serves only what the bank reports.
class MULTIRATE_CORE_API qmf_analysis : public qmf_bank
{
public:
    explicit qmf_analysis(const qmf_tree& tree,
                          const qmf_filters& filters = {},
                          sample_format format = sample_format::cf32,
                          double samp_rate = 1);
};

class MULTIRATE_CORE_API qmf_synthesis : public qmf_bank
{
public:
    explicit qmf_synthesis(const qmf_tree& tree,
                           const qmf_filters& filters = {},
                           sample_format format = sample_format::cf32,
                           double samp_rate = 1);
};

} // namespace gr::multirate::core
