// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/sync_decimator.h>

namespace gr::multirate {

/// Divides the rate by a whole number, by the cheapest chain that meets the spec.
template <class Sample>
class MULTIRATE_API decimator : public converter_block<gr::sync_decimator>
{
public:
    using sptr = std::shared_ptr<decimator>;
    using converter_block::converter_block;

    static sptr make(double samp_rate, std::int64_t decimation, const spec& wanted = {});
};

using decimator_cc = decimator<gr_complex>;
using decimator_ff = decimator<float>;

} // namespace gr::multirate
