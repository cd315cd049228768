// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/response.h"

#include <gnuradio/multirate/core/spec.h>

// The low-pass filters of uniform banks, designed from a spec and measured. They have odd
// lengths and a gain of 1.
namespace gr::multirate::core {

constexpr std::size_t longest_bank_prototype = std::size_t{ 1 } << 23;

void check_prototype_length(double length);

/// The amplitude that comes through the stopband. After interpolation by `ratio`, the
/// images of a tone all come out together.
double leak_of(const design::response& filter, double stopband, std::size_t ratio);

/// A checked request, with frequencies in cycles per wideband sample.
struct bank_request {
    bank_request(double samp_rate,
                 std::size_t channels,
                 std::size_t decimation,
                 const spec& wanted);

    double samp_rate;
    std::size_t channels;
    std::size_t decimation;
    design::lowpass_spec spec;
    bool real_input = false; ///< a real tone is two complex ones, and both can leak
};

struct bank_prototype {
    design::taps filter;
    double pass_deviation;
    double leak; ///< the amplitude of all unwanted output, for the worst unit tone
};

bank_prototype analysis_prototype(const bank_request& wanted);
bank_prototype synthesis_prototype(const bank_request& wanted);

struct matched_prototypes {
    bank_prototype analysis;
    bank_prototype synthesis; ///< its figures are those of the round trip
};

/// A pair that returns the input (the book's 7.3.2). The analysis filters add up to 1,
/// and the synthesis filter is flat wherever they pass anything.
matched_prototypes reconstructing_prototypes(const bank_request& wanted);

} // namespace gr::multirate::core
