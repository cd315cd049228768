// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

namespace gr::multirate::core::design {

/// sin(pi x) / (pi x)
double sinc(double x);

/// One of window()'s, as a function on [-1, 1].
std::function<double(double)> window_shape(const std::string& name, double beta);

/// A Kaiser-window low-pass filter of odd length, from the formulas alone. It comes near
/// the smaller deviation in both bands. More than `longest` taps are refused.
taps kaiser_attempt(const lowpass_spec& spec, std::size_t longest);

/// The same, lengthened until it meets the spec. There is one for any spec, at the price
/// of more taps than the optimum.
taps kaiser_meeting(const lowpass_spec& spec, std::size_t longest);

} // namespace gr::multirate::core::design
