// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/chain.h"

#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

/// The stages that a plan describes. A mixer among them starts at 0 Hz.
std::vector<std::unique_ptr<stage>>
build_stages(const plan& planned,
             sample_format input,
             sample_format output,
             const kernel_set& kernels = kernels::selected());

} // namespace gr::multirate::core
