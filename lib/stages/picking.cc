// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/picking.h"

#include "stages/copy_runs.h"

#include <algorithm>

namespace gr::multirate::core {

void picking_stage::run(const sample_view& input,
                        sample_index first,
                        size_t count,
                        float* output)
{
    const auto [up, down] = d_shape.timing.rate;
    const size_t width = input.width;
    const size_t head = modulo(-first, up);
    if (up > 1)
        std::fill_n(output, count * width, 0.0f);
    if (up == down)
        std::copy_n(input.at(first), count * width, output);
    else if (head < count)
        copy_runs(input.at(d_shape.oldest(first + static_cast<sample_index>(head))),
                  down * width,
                  output + head * width,
                  up * width,
                  width,
                  divide_up(count - head, up));
}

} // namespace gr::multirate::core
