// SPDX-License-Identifier: GPL-3.0-or-later
// The blocks that take the user's own taps.

#include "blocks/adapters.h"

#include <gnuradio/multirate/core/rational_resampler.h>
#include <gnuradio/multirate/fast_convolution.h>
#include <gnuradio/multirate/fir_decimator.h>
#include <gnuradio/multirate/fir_interpolator.h>
#include <gnuradio/multirate/rational_resampler.h>

namespace gr::multirate {

using core::format_v;
using gnuradio::make_block_sptr;

template <class Sample, class Tap>
auto fir_decimator<Sample, Tap>::make(std::int64_t ratio,
                                      const std::vector<Tap>& taps,
                                      double samp_rate) -> sptr
{
    return make_block_sptr<sync_adapter<fir_decimator>>(
        "fir_decimator", core::fir_decimator(ratio, taps, format_v<Sample>, samp_rate));
}

template <class Sample, class Tap>
auto fir_interpolator<Sample, Tap>::make(std::int64_t ratio,
                                         const std::vector<Tap>& taps,
                                         double samp_rate) -> sptr
{
    return make_block_sptr<sync_adapter<fir_interpolator>>(
        "fir_interpolator",
        core::fir_interpolator(ratio, taps, format_v<Sample>, samp_rate));
}

template <class Sample, class Tap>
auto rational_resampler<Sample, Tap>::make(std::int64_t interpolation,
                                           std::int64_t decimation,
                                           const std::vector<Tap>& taps,
                                           double samp_rate) -> sptr
{
    return make_block_sptr<general_adapter<rational_resampler>>(
        "rational_resampler",
        core::rational_resampler(
            interpolation, decimation, taps, format_v<Sample>, samp_rate));
}

template <class Sample, class Tap>
auto fast_convolution<Sample, Tap>::make(const std::vector<Tap>& taps, double samp_rate)
    -> sptr
{
    return make_block_sptr<sync_adapter<fast_convolution>>(
        "fast_convolution", core::fast_convolution(taps, format_v<Sample>, samp_rate));
}

template class fast_convolution<gr_complex, float>;
template class fast_convolution<gr_complex, gr_complex>;
template class fast_convolution<float, float>;
template class fir_decimator<gr_complex, float>;
template class fir_decimator<gr_complex, gr_complex>;
template class fir_decimator<float, float>;
template class fir_interpolator<gr_complex, float>;
template class fir_interpolator<gr_complex, gr_complex>;
template class fir_interpolator<float, float>;
template class rational_resampler<gr_complex, float>;
template class rational_resampler<gr_complex, gr_complex>;
template class rational_resampler<float, float>;

} // namespace gr::multirate
