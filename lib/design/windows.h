// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

namespace gr::multirate::core::design {

/// A Kaiser-window low-pass filter of odd length that meets `wanted`, a mask with the
/// edges of `spec`. There is one for any spec, at the price of more taps than the
/// optimum.
taps kaiser_meeting(const lowpass_spec& spec, const mask& wanted);

} // namespace gr::multirate::core::design
