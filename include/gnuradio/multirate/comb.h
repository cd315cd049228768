// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/multirate/core/comb.h>
#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::multirate {

/// A comb (CIC) filter with a change of rate; see core/comb.h. `samp_rate` is the input
/// rate.
template <class Base, class Sample>
class MULTIRATE_API comb_block : public converter_block<Base>
{
public:
    using sptr = std::shared_ptr<comb_block>;
    using converter_block<Base>::converter_block;

    static sptr make(double samp_rate,
                     std::int64_t ratio,
                     std::int64_t order = 4,
                     const core::comb_options& options = {});

    /// The low bits of an integer sum that are dropped for it to fit in 32.
    virtual int output_shift() const = 0;
};

using comb_decimator_cc = comb_block<gr::sync_decimator, gr_complex>;
using comb_decimator_ff = comb_block<gr::sync_decimator, float>;
using comb_decimator_ii = comb_block<gr::sync_decimator, std::int32_t>;
using comb_interpolator_cc = comb_block<gr::sync_interpolator, gr_complex>;
using comb_interpolator_ff = comb_block<gr::sync_interpolator, float>;
using comb_interpolator_ii = comb_block<gr::sync_interpolator, std::int32_t>;

} // namespace gr::multirate
