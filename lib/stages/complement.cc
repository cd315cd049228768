// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/complement.h"

namespace gr::multirate::core {

complement_stage::complement_stage(chain inner, size_t delay)
    : stage({ {}, inner.in_width(), inner.out_width(), delay + 1, 1, 1, false }),
      d_inner(std::move(inner)), d_delay(static_cast<sample_index>(delay))
{
}

void complement_stage::run(const sample_view& input,
                           sample_index first,
                           size_t count,
                           float* output)
{
    if (!std::exchange(d_has_begun, true))
        d_inner.seek(first, first);
    d_inner.process(input.at(first), count, output, count);
    std::transform(output,
                   output + count * input.width,
                   input.at(first - d_delay),
                   output,
                   [](float part, float whole) { return whole - part; });
}

} // namespace gr::multirate::core
