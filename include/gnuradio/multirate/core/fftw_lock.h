// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/api.h>

#include <mutex>

namespace gr::multirate::core {

/// FFTW's own lock guards planning, but not the loading of wisdom. A program that loads
/// single-precision wisdom under a lock gives it here, and the core then plans under it
/// too. It must last for good. The blocks' library gives GNU Radio's.
MULTIRATE_CORE_API void plan_transforms_under(std::mutex& lock);

} // namespace gr::multirate::core
