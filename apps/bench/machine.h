// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/plan.h>

#include <string>

// What one core of this machine can do at best, and how near a row comes to that.
namespace bench {

/// For each input.
struct load {
    double multiply_adds = 0; ///< of real numbers; a lone addition counts as one
    double bytes = 0;         ///< read and written
};

/// `width` is the floats in a sample, and `frame` the samples in an output.
load load_of(const gr::multirate::core::plan& planned, double width, double frame = 1);

void show_machine();

/// Such as "61% math" or "40% copy": whichever of the two would take longer at its peak.
std::string share_of_peak(const load& work, double seconds_per_input);

} // namespace bench
