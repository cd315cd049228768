// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/api.h>

#include <string>
#include <vector>

namespace gr::multirate::core {

/// The kernels that this CPU can run, best first: "avx512", "avx2", "sse4", "neon",
/// "scalar".
MULTIRATE_CORE_API std::vector<std::string> instruction_sets();

/// The kernels in use: the best, unless the MULTIRATE_KERNELS variable names another.
MULTIRATE_CORE_API std::string instruction_set();

} // namespace gr::multirate::core
