// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

#include <optional>

// Searches over the length of minimax filters.
namespace gr::multirate::core::design {

enum class parity { even, odd };

/// The shortest filter of this parity that meets the mask, if one within `longest` is
/// found. The search may stop at a filter that seems within a share `slack` of the
/// shortest.
std::optional<taps> shortest_equiripple(const mask& wanted,
                                        parity kind,
                                        std::size_t longest,
                                        double slack = 0);

/// The best filter of this length. Where the optimum's error would be lost in rounding,
/// it is a shorter filter that still converges, padded with zeros.
taps best_equiripple(const mask& wanted, std::size_t length);

std::optional<taps>
shortest_halfband(double passband, double deviation, std::size_t longest);

/// `length` is 3, 7, 11, ...
taps best_halfband(double passband, std::size_t length);

} // namespace gr::multirate::core::design
