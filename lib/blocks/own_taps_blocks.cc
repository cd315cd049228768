// SPDX-License-Identifier: GPL-3.0-or-later
// The blocks that take the user's own taps.

#include "blocks/adapters.h"

#include <gnuradio/multirate/core/rational_resampler.h>
#include <gnuradio/multirate/fast_convolution.h>
#include <gnuradio/multirate/fir_decimator.h>
#include <gnuradio/multirate/fir_interpolator.h>
#include <gnuradio/multirate/rational_resampler.h>

namespace gr::multirate {

namespace {

using core::format_v;

live_design with_taps(const core::own_taps& taps, double samp_rate)
{
    return { { "in_rate", "taps" }, { samp_rate, 1, {}, 0, taps }, false, true };
}

} // namespace

template <class Sample, class Tap>
auto fir_decimator<Sample, Tap>::make(std::int64_t ratio,
                                      const std::vector<Tap>& taps,
                                      double samp_rate) -> sptr
{
    return make_live<sync_adapter<fir_decimator>>(
        "fir_decimator", with_taps(taps, samp_rate), [=](const recipe& now) {
            return core::fir_decimator(ratio, *now.taps, format_v<Sample>, now.in_rate);
        });
}

template <class Sample, class Tap>
auto fir_interpolator<Sample, Tap>::make(std::int64_t ratio,
                                         const std::vector<Tap>& taps,
                                         double samp_rate) -> sptr
{
    return make_live<sync_adapter<fir_interpolator>>(
        "fir_interpolator", with_taps(taps, samp_rate), [=](const recipe& now) {
            return core::fir_interpolator(
                ratio, *now.taps, format_v<Sample>, now.in_rate);
        });
}

template <class Sample, class Tap>
auto rational_resampler<Sample, Tap>::make(std::int64_t interpolation,
                                           std::int64_t decimation,
                                           const std::vector<Tap>& taps,
                                           double samp_rate) -> sptr
{
    live_design design = with_taps(taps, samp_rate);
    design.keys.insert(design.keys.end(), { "interpolation", "decimation" });
    design.first.interpolation = interpolation;
    design.first.decimation = decimation;
    design.has_bursts = true;
    return make_live<general_adapter<rational_resampler>>(
        "rational_resampler", design, [](const recipe& now) {
            return core::rational_resampler(now.interpolation,
                                            now.decimation,
                                            *now.taps,
                                            format_v<Sample>,
                                            now.in_rate);
        });
}

template <class Sample, class Tap>
auto fast_convolution<Sample, Tap>::make(const std::vector<Tap>& taps, double samp_rate)
    -> sptr
{
    return make_live<sync_adapter<fast_convolution>>(
        "fast_convolution", with_taps(taps, samp_rate), [](const recipe& now) {
            return core::fast_convolution(*now.taps, format_v<Sample>, now.in_rate);
        });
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
