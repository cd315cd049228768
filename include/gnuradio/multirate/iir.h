// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/multirate/core/iir.h>
#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::multirate {

/// Recursive filters with a change of rate; see core/iir.h. `samp_rate` is the input
/// rate.
template <class Base, class Sample>
class MULTIRATE_API iir_block : public converter_block<Base>
{
public:
    using sptr = std::shared_ptr<iir_block>;
    using converter_block<Base>::converter_block;

    static sptr make(double samp_rate,
                     const std::vector<std::int64_t>& ratios,
                     const spec& wanted = {},
                     const core::iir_options& options = {});
};

using iir_decimator_cc = iir_block<gr::sync_decimator, gr_complex>;
using iir_decimator_ff = iir_block<gr::sync_decimator, float>;
using iir_interpolator_cc = iir_block<gr::sync_interpolator, gr_complex>;
using iir_interpolator_ff = iir_block<gr::sync_interpolator, float>;

} // namespace gr::multirate
