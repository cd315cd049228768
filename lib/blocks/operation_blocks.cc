// SPDX-License-Identifier: GPL-3.0-or-later
// The blocks of the combs, the recursive filters and the operations.
#include "blocks/adapters.h"

#include <gnuradio/multirate/comb.h>
#include <gnuradio/multirate/iir.h>
#include <gnuradio/multirate/operations.h>

namespace gr::multirate {
namespace {

using core::format_v;
using gnuradio::make_block_sptr;

template <class Interface>
class comb_adapter final : public sync_adapter<Interface, core::comb_converter>
{
public:
    using sync_adapter<Interface, core::comb_converter>::sync_adapter;

    int output_shift() const override { return this->d_system.output_shift(); }
};

template <class Interface>
class delay_adapter final : public sync_adapter<Interface, core::fractional_delay>
{
public:
    using sync_adapter<Interface, core::fractional_delay>::sync_adapter;

    double base_delay() const override { return this->d_system.base_delay(); }
};

live_design with_spec(double samp_rate, const spec& wanted)
{
    return { { "in_rate", "spec" }, { samp_rate, 1, wanted } };
}

} // namespace

template <class Base, class Sample>
auto comb_block<Base, Sample>::make(double samp_rate,
                                    std::int64_t ratio,
                                    std::int64_t order,
                                    const core::comb_options& options) -> sptr
{
    using system = by_direction<Base, core::comb_decimator, core::comb_interpolator>;
    return make_block_sptr<comb_adapter<comb_block>>(
        decimates<Base> ? "comb_decimator" : "comb_interpolator",
        system(samp_rate, ratio, order, options, format_v<Sample>));
}

template <class Base, class Sample>
auto iir_block<Base, Sample>::make(double samp_rate,
                                   const std::vector<std::int64_t>& ratios,
                                   const spec& wanted,
                                   const core::iir_options& options) -> sptr
{
    using system = by_direction<Base, core::iir_decimator, core::iir_interpolator>;
    return make_live<sync_adapter<iir_block>>(
        decimates<Base> ? "iir_decimator" : "iir_interpolator",
        with_spec(samp_rate, wanted),
        [=](const recipe& now) {
            return system(now.in_rate, ratios, now.spec, options, format_v<Sample>);
        });
}

template <class Sample>
auto narrow_filter<Sample>::make(double samp_rate,
                                 const std::string& kind,
                                 const spec& wanted,
                                 double center_freq,
                                 const std::string& structure) -> sptr
{
    return make_live<sync_adapter<narrow_filter>>(
        "narrow_filter", with_spec(samp_rate, wanted), [=](const recipe& now) {
            return core::narrow_filter(
                now.in_rate, kind, now.spec, center_freq, structure, format_v<Sample>);
        });
}

template <class Sample>
auto fractional_delay<Sample>::make(double samp_rate,
                                    double delay,
                                    const spec& wanted,
                                    std::optional<double> max_delay,
                                    double phase) -> sptr
{
    return make_block_sptr<delay_adapter<fractional_delay>>(
        "fractional_delay",
        core::fractional_delay(
            samp_rate, delay, wanted, max_delay, phase, format_v<Sample>),
        live_design{ { "delay" } });
}

hilbert_ff::sptr hilbert_ff::make(double samp_rate, const spec& wanted)
{
    return make_live<sync_adapter<hilbert_ff>>(
        "hilbert", with_spec(samp_rate, wanted), [](const recipe& now) {
            return core::hilbert(now.in_rate, now.spec);
        });
}

analytic_signal_fc::sptr
analytic_signal_fc::make(double samp_rate, const spec& wanted, std::int64_t decimation)
{
    return make_live<sync_adapter<analytic_signal_fc>>(
        "analytic_signal", with_spec(samp_rate, wanted), [=](const recipe& now) {
            return core::analytic_signal(now.in_rate, now.spec, decimation);
        });
}

template <class Input>
auto zoom_spectrum<Input>::make(double samp_rate,
                                std::int64_t decimation,
                                double center_freq,
                                std::int64_t size,
                                std::int64_t hop,
                                const core::design::taps& window,
                                const spec& wanted) -> sptr
{
    return make_live<tuned_adapter<zoom_spectrum, sync_adapter>>(
        "zoom_spectrum",
        { { "center_freq", "ramp", "in_rate", "spec" },
          { samp_rate, 1, wanted, center_freq } },
        [=](const recipe& now) {
            return core::zoom_spectrum(now.in_rate,
                                       decimation,
                                       now.center_freq,
                                       size,
                                       hop,
                                       window,
                                       now.spec,
                                       format_v<Input>);
        },
        framing::vectors);
}

template <class Sample>
auto octave_bands<Sample>::make(double samp_rate,
                                std::int64_t octaves,
                                double attenuation_db,
                                double transition) -> sptr
{
    return make_block_sptr<with_bands<general_adapter<octave_bands>>>(
        "octave_bands",
        core::octave_bands(
            samp_rate, octaves, attenuation_db, transition, format_v<Sample>));
}

template <class Input>
auto sliding_dft<Input>::make(std::int64_t size, std::int64_t hop, double samp_rate)
    -> sptr
{
    return make_block_sptr<with_bands<sync_adapter<sliding_dft>>>(
        "sliding_dft",
        core::sliding_dft(size, hop, format_v<Input>, samp_rate),
        with_optional_rate(),
        framing::vectors);
}

template <class Base, class Sample>
auto plain_block<Base, Sample>::make(std::int64_t ratio, double samp_rate) -> sptr
{
    using system = by_direction<Base, core::compressor, core::expander>;
    return make_block_sptr<sync_adapter<plain_block>>(
        decimates<Base> ? "compressor" : "expander",
        system(ratio, format_v<Sample>, samp_rate),
        with_optional_rate());
}

template class comb_block<gr::sync_decimator, gr_complex>;
template class comb_block<gr::sync_decimator, float>;
template class comb_block<gr::sync_decimator, std::int32_t>;
template class comb_block<gr::sync_interpolator, gr_complex>;
template class comb_block<gr::sync_interpolator, float>;
template class comb_block<gr::sync_interpolator, std::int32_t>;
template class iir_block<gr::sync_decimator, gr_complex>;
template class iir_block<gr::sync_decimator, float>;
template class iir_block<gr::sync_interpolator, gr_complex>;
template class iir_block<gr::sync_interpolator, float>;
template class plain_block<gr::sync_decimator, gr_complex>;
template class plain_block<gr::sync_decimator, float>;
template class plain_block<gr::sync_interpolator, gr_complex>;
template class plain_block<gr::sync_interpolator, float>;
template class narrow_filter<gr_complex>;
template class narrow_filter<float>;
template class fractional_delay<gr_complex>;
template class fractional_delay<float>;
template class zoom_spectrum<gr_complex>;
template class zoom_spectrum<float>;
template class octave_bands<gr_complex>;
template class octave_bands<float>;
template class sliding_dft<gr_complex>;
template class sliding_dft<float>;

} // namespace gr::multirate
