// SPDX-License-Identifier: GPL-3.0-or-later
// The blocks whose filters are planned from a spec.

#include "blocks/adapters.h"

#include <gnuradio/multirate/core/resampler.h>
#include <gnuradio/multirate/ddc.h>
#include <gnuradio/multirate/decimator.h>
#include <gnuradio/multirate/duc.h>
#include <gnuradio/multirate/halfband_decimator.h>
#include <gnuradio/multirate/halfband_interpolator.h>
#include <gnuradio/multirate/interpolator.h>
#include <gnuradio/multirate/resampler.h>

namespace gr::multirate {

using core::format_v;
using gnuradio::make_block_sptr;

template <class Sample>
auto resampler<Sample>::make(double in_rate,
                             double out_rate,
                             const spec& wanted,
                             bool align) -> sptr
{
    return make_block_sptr<general_adapter<resampler>>(
        "resampler",
        aligned(core::resampler(in_rate, out_rate, wanted, format_v<Sample>), align));
}

template <class Input>
auto ddc<Input>::make(double in_rate,
                      double out_rate,
                      double center_freq,
                      const spec& wanted,
                      bool align,
                      bool offset_binary) -> sptr
{
    if (offset_binary && format_v<Input> != core::sample_format::cs8)
        throw std::invalid_argument("offset_binary is true; it must be false unless the "
                                    "input is 8-bit I/Q (ddc_bc)");
    const auto format = offset_binary ? core::sample_format::cu8 : format_v<Input>;
    return make_block_sptr<tuned_adapter<ddc>>(
        "ddc", aligned(core::ddc(in_rate, out_rate, center_freq, wanted, format), align));
}

template <class Output>
auto duc<Output>::make(
    double in_rate, double out_rate, double center_freq, const spec& wanted, bool align)
    -> sptr
{
    return make_block_sptr<tuned_adapter<duc>>(
        "duc",
        aligned(core::duc(in_rate, out_rate, center_freq, wanted, format_v<Output>),
                align));
}

template <class Sample>
auto decimator<Sample>::make(double samp_rate,
                             std::int64_t decimation,
                             const spec& wanted) -> sptr
{
    return make_block_sptr<sync_adapter<decimator>>(
        "decimator", core::decimator(samp_rate, decimation, wanted, format_v<Sample>));
}

template <class Sample>
auto interpolator<Sample>::make(double samp_rate,
                                std::int64_t interpolation,
                                const spec& wanted) -> sptr
{
    return make_block_sptr<sync_adapter<interpolator>>(
        "interpolator",
        core::interpolator(samp_rate, interpolation, wanted, format_v<Sample>));
}

template <class Sample>
auto halfband_decimator<Sample>::make(double samp_rate,
                                      std::int64_t stages,
                                      const spec& wanted) -> sptr
{
    return make_block_sptr<sync_adapter<halfband_decimator>>(
        "halfband_decimator",
        core::halfband_decimator(samp_rate, stages, wanted, format_v<Sample>));
}

template <class Sample>
auto halfband_interpolator<Sample>::make(double samp_rate,
                                         std::int64_t stages,
                                         const spec& wanted) -> sptr
{
    return make_block_sptr<sync_adapter<halfband_interpolator>>(
        "halfband_interpolator",
        core::halfband_interpolator(samp_rate, stages, wanted, format_v<Sample>));
}

template class resampler<gr_complex>;
template class resampler<float>;
template class ddc<gr_complex>;
template class ddc<float>;
template class ddc<core::iq<std::int16_t>>;
template class ddc<core::iq<std::int8_t>>;
template class duc<gr_complex>;
template class duc<float>;
template class decimator<gr_complex>;
template class decimator<float>;
template class interpolator<gr_complex>;
template class interpolator<float>;
template class halfband_decimator<gr_complex>;
template class halfband_decimator<float>;
template class halfband_interpolator<gr_complex>;
template class halfband_interpolator<float>;

} // namespace gr::multirate
