// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::multirate {

/// Multiplies the rate by a whole number, by the cheapest chain that meets the spec.
template <class Sample>
class MULTIRATE_API interpolator : public converter_block<gr::sync_interpolator>
{
public:
    using sptr = std::shared_ptr<interpolator>;
    using converter_block::converter_block;

    static sptr
    make(double samp_rate, std::int64_t interpolation, const spec& wanted = {});
};

using interpolator_cc = interpolator<gr_complex>;
using interpolator_ff = interpolator<float>;

} // namespace gr::multirate
