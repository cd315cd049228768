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
namespace {

using core::format_v;

template <class Block, class System>
auto make_tuned(const char* name,
                const recipe& first,
                core::sample_format format,
                bool align)
{
    return make_live<tuned_adapter<Block>>(
        name,
        { { "center_freq", "ramp", "in_rate", "out_rate", "ratio", "spec" },
          first,
          std::is_same_v<System, core::duc> },
        [=](const recipe& now) {
            return aligned(
                System(now.in_rate, now.out_rate, now.center_freq, now.spec, format),
                align);
        });
}

template <class Block, class System, class Sample, class... More>
auto make_by_factor(const char* name,
                    double samp_rate,
                    std::int64_t factor,
                    const spec& wanted,
                    More... more)
{
    return make_live<sync_adapter<Block>>(
        name,
        { { "in_rate", "spec" }, { samp_rate, 1, wanted } },
        [=](const recipe& now) {
            return System(now.in_rate, factor, now.spec, format_v<Sample>, more...);
        });
}

} // namespace

template <class Sample>
auto resampler<Sample>::make(double in_rate,
                             double out_rate,
                             const spec& wanted,
                             bool align) -> sptr
{
    return make_live<general_adapter<resampler>>(
        "resampler",
        { { "in_rate", "out_rate", "ratio", "spec" },
          { in_rate, out_rate, wanted },
          true },
        [=](const recipe& now) {
            return aligned(
                core::resampler(now.in_rate, now.out_rate, now.spec, format_v<Sample>),
                align);
        });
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
    return make_tuned<ddc, core::ddc>("ddc",
                                      { in_rate, out_rate, wanted, center_freq },
                                      offset_binary ? core::sample_format::cu8
                                                    : format_v<Input>,
                                      align);
}

template <class Output>
auto duc<Output>::make(
    double in_rate, double out_rate, double center_freq, const spec& wanted, bool align)
    -> sptr
{
    return make_tuned<duc, core::duc>(
        "duc", { in_rate, out_rate, wanted, center_freq }, format_v<Output>, align);
}

template <class Sample>
auto decimator<Sample>::make(double samp_rate,
                             std::int64_t decimation,
                             const spec& wanted) -> sptr
{
    return make_by_factor<decimator, core::decimator, Sample>(
        "decimator", samp_rate, decimation, wanted);
}

template <class Sample>
auto interpolator<Sample>::make(double samp_rate,
                                std::int64_t interpolation,
                                const spec& wanted) -> sptr
{
    return make_by_factor<interpolator, core::interpolator, Sample>(
        "interpolator", samp_rate, interpolation, wanted);
}

template <class Sample>
auto halfband_decimator<Sample>::make(double samp_rate,
                                      std::int64_t stages,
                                      const spec& wanted,
                                      core::halfband_family family) -> sptr
{
    return make_by_factor<halfband_decimator, core::halfband_decimator, Sample>(
        "halfband_decimator", samp_rate, stages, wanted, family);
}

template <class Sample>
auto halfband_interpolator<Sample>::make(double samp_rate,
                                         std::int64_t stages,
                                         const spec& wanted,
                                         core::halfband_family family) -> sptr
{
    return make_by_factor<halfband_interpolator, core::halfband_interpolator, Sample>(
        "halfband_interpolator", samp_rate, stages, wanted, family);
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
