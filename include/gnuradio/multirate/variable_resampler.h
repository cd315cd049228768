// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>

namespace gr::multirate {

/// Converts by a ratio that can step and slew within a range; see
/// core::variable_resampler.
template <class Sample>
class MULTIRATE_API variable_resampler : public converter_block<gr::block>
{
public:
    using sptr = std::shared_ptr<variable_resampler>;
    using converter_block::converter_block;

    static sptr make(double in_rate,
                     double ratio,
                     double min_ratio,
                     double max_ratio,
                     const spec& wanted = {});

    /// At the next input.
    virtual double ratio() const = 0;

    /// Moves to this ratio at `slew` per second. set_ratio() steps.
    void slew_to(double ratio, double slew, when sample = {})
    {
        command change;
        change.ratio = ratio;
        change.slew = slew;
        change.sample = sample;
        apply(change);
    }
};

using variable_resampler_cc = variable_resampler<gr_complex>;
using variable_resampler_ff = variable_resampler<float>;

} // namespace gr::multirate
