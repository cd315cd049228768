// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/stage.h"

#include <functional>
#include <memory>

namespace gr::multirate::core {

using stage_maker = std::function<std::unique_ptr<stage>()>;

/// A stage that cuts each long run in time, among a copy for each thread. Where the
/// copies keep partial sums, each starts from silence and the one before adds its tail.
std::unique_ptr<stage> on_threads(std::int64_t threads, const stage_maker& make);

} // namespace gr::multirate::core
