// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/adapters.h"

#include <gnuradio/multirate/bands.h>
#include <gnuradio/multirate/quadrature.h>
#include <gnuradio/multirate/ssb.h>

namespace gr::multirate {
namespace {

using gnuradio::make_block_sptr;

template <class Interface>
class ssb_adapter final : public sync_adapter<Interface, core::ssb_converter>
{
public:
    using sync_adapter<Interface, core::ssb_converter>::sync_adapter;

    double carrier_freq() const override
    {
        return this->locked([&] { return this->d_system.carrier_freq(); });
    }
    std::string sideband() const override
    {
        return this->locked([&] { return core::name_of(this->d_system.sideband()); });
    }
};

} // namespace

template <class Base>
auto quadrature_block<Base>::make(double samp_rate,
                                  std::int64_t ratio,
                                  double center_freq,
                                  const spec& wanted) -> sptr
{
    using system =
        by_direction<Base, core::quadrature_demodulator, core::quadrature_modulator>;
    return make_live<tuned_adapter<quadrature_block, sync_adapter>>(
        decimates<Base> ? "quadrature_demodulator" : "quadrature_modulator",
        { { "center_freq", "ramp", "in_rate", "spec" },
          { samp_rate, 1, wanted, center_freq } },
        [=](const recipe& now) {
            return system(now.in_rate, ratio, now.center_freq, now.spec);
        });
}

template <class Base, class Radio>
auto ssb_block<Base, Radio>::make(double samp_rate,
                                  std::int64_t ratio,
                                  double carrier_freq,
                                  const std::string& sideband,
                                  double low,
                                  double high,
                                  double attenuation_db) -> sptr
{
    using system = by_direction<Base, core::ssb_demodulator, core::ssb_modulator>;
    return make_block_sptr<ssb_adapter<ssb_block>>(
        decimates<Base> ? "ssb_demodulator" : "ssb_modulator",
        system(samp_rate,
               ratio,
               carrier_freq,
               core::sideband_named(sideband),
               { low, high, attenuation_db },
               core::format_v<Radio>),
        live_design{ { "center_freq", "ramp", "sideband" },
                     { samp_rate, 1, {}, carrier_freq } });
}

template <class Base>
auto band_block<Base>::make(double samp_rate,
                            std::int64_t ratio,
                            double center_freq,
                            const spec& wanted,
                            bool inverted) -> sptr
{
    using system = by_direction<Base, core::band_decimator, core::band_interpolator>;
    return make_live<sync_adapter<band_block>>(
        decimates<Base> ? "band_decimator" : "band_interpolator",
        { { "spec" }, { samp_rate, 1, wanted } },
        [=](const recipe& now) {
            return system(samp_rate, ratio, center_freq, now.spec, inverted);
        });
}

template <class Base>
auto integer_band_block<Base>::make(double samp_rate,
                                    std::int64_t ratio,
                                    std::int64_t band,
                                    const spec& wanted,
                                    bool upright) -> sptr
{
    using system =
        by_direction<Base, core::integer_band_decimator, core::integer_band_interpolator>;
    return make_live<sync_adapter<integer_band_block>>(
        decimates<Base> ? "integer_band_decimator" : "integer_band_interpolator",
        { { "spec" }, { samp_rate, 1, wanted } },
        [=](const recipe& now) {
            return system(samp_rate, ratio, band, now.spec, upright);
        });
}

bandpass_mapper_ff::sptr bandpass_mapper_ff::make(
    double samp_rate, double low, double high, const spec& wanted, bool align)
{
    return make_live<general_adapter<bandpass_mapper_ff>>(
        "bandpass_mapper",
        { { "spec" }, { samp_rate, 1, wanted } },
        [=](const recipe& now) {
            return aligned(core::bandpass_mapper(samp_rate, low, high, now.spec), align);
        });
}

template class quadrature_block<gr::sync_decimator>;
template class quadrature_block<gr::sync_interpolator>;
template class ssb_block<gr::sync_decimator, gr_complex>;
template class ssb_block<gr::sync_decimator, float>;
template class ssb_block<gr::sync_interpolator, gr_complex>;
template class ssb_block<gr::sync_interpolator, float>;
template class band_block<gr::sync_decimator>;
template class band_block<gr::sync_interpolator>;
template class integer_band_block<gr::sync_decimator>;
template class integer_band_block<gr::sync_interpolator>;

} // namespace gr::multirate
