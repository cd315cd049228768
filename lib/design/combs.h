// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

// Filters that need no multiplier, or hardly one (the book's 5.5).
namespace gr::multirate::core::design {

/// At `f` cycles per sample of its high rate.
double comb_gain(std::size_t ratio, std::size_t order, double f);

struct fixed_halfband {
    std::string name;
    taps filter;      ///< with a gain of 1
    bool only_droops; ///< so that a later stage can make up for its passband
};

/// The first of Goodman and Carey's that protects the band up to `edge` cycles per
/// sample. With `odd_length`, that cannot be the comb.
std::optional<fixed_halfband> first_goodman_carey(double edge,
                                                  double pass_deviation,
                                                  double stop_deviation,
                                                  bool odd_length);

} // namespace gr::multirate::core::design
