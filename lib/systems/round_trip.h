// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>

namespace gr::multirate::core {

/// Sends white noise through two new banks of real samples, and compares it with what
/// comes out `delay` samples later. Returns the error's power over the noise's, in dB.
double round_trip_error_db(converter analysis, converter synthesis, std::size_t delay);

} // namespace gr::multirate::core
