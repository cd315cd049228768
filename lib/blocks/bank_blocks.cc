// SPDX-License-Identifier: GPL-3.0-or-later
// The blocks of the banks whose bands are fixed.
#include "blocks/adapters.h"

#include <gnuradio/multirate/channelizer.h>
#include <gnuradio/multirate/qmf.h>
#include <gnuradio/multirate/ssb_bank.h>
#include <gnuradio/multirate/stft.h>
#include <gnuradio/multirate/synthesizer.h>

namespace gr::multirate {
namespace {

using gnuradio::make_block_sptr;

framing framing_for(bool vector) { return vector ? framing::vectors : framing::streams; }

template <class Adapter>
class with_round_trip : public with_bands<Adapter>
{
public:
    using with_bands<Adapter>::with_bands;

    std::uint64_t round_trip_delay() const override
    {
        return this->d_system.round_trip_delay();
    }
    double reconstruction_error_db() const override
    {
        return this->d_system.reconstruction_error_db();
    }
};

template <class Interface>
class qmf_adapter final
    : public with_round_trip<general_adapter<Interface, core::qmf_bank>>
{
public:
    using with_round_trip<general_adapter<Interface, core::qmf_bank>>::with_round_trip;

    core::design::taps equivalent_filter(std::int64_t band) const override
    {
        return this->d_system.equivalent_filter(band);
    }
};

template <class Interface>
class stft_adapter final : public with_bands<sync_adapter<Interface, core::stft>>
{
public:
    using with_bands<sync_adapter<Interface, core::stft>>::with_bands;

    std::uint64_t round_trip_delay() const override
    {
        return this->d_system.round_trip_delay();
    }

    std::vector<gr_complex> gains() const override
    {
        return this->locked([&] { return this->d_system.gains(); });
    }

    void set_gains(const std::vector<gr_complex>& gains) override
    {
        this->locked([&] { this->d_system.set_gains(gains); });
    }
};

/// A uniform bank takes a new spec, or new taps if its taps are the user's.
template <class Block, class Build>
auto make_uniform(const char* name,
                  double samp_rate,
                  const spec& wanted,
                  const core::bank_options& options,
                  bool vector,
                  Build build)
{
    live_design design{ { options.taps ? "taps" : "spec" }, { samp_rate, 1, wanted } };
    if (options.taps)
        design.first.taps = *options.taps;
    const auto build_from = [=](const recipe& now) {
        core::bank_options changed = options;
        if (now.taps && !now.taps->imaginary.empty())
            throw std::invalid_argument("taps are complex; a bank's must be real");
        if (now.taps)
            changed.taps = now.taps->real;
        return build(now.spec, changed);
    };
    return make_live<with_bands<sync_adapter<Block>>>(
        name, design, build_from, framing_for(vector));
}

} // namespace

template <class Input>
auto channelizer<Input>::make(double samp_rate,
                              std::int64_t channels,
                              std::int64_t decimation,
                              const spec& wanted,
                              const core::bank_options& options,
                              bool vector) -> sptr
{
    return make_uniform<channelizer>(
        "channelizer",
        samp_rate,
        wanted,
        options,
        vector,
        [=](const spec& now, const core::bank_options& changed) {
            return core::channelizer(
                samp_rate, channels, decimation, now, changed, core::format_v<Input>);
        });
}

synthesizer_cc::sptr synthesizer_cc::make(double samp_rate,
                                          std::int64_t channels,
                                          std::int64_t decimation,
                                          const spec& wanted,
                                          const core::bank_options& options,
                                          bool vector)
{
    return make_uniform<synthesizer_cc>(
        "synthesizer",
        samp_rate,
        wanted,
        options,
        vector,
        [=](const spec& now, const core::bank_options& changed) {
            return core::synthesizer(samp_rate, channels, decimation, now, changed);
        });
}

template <class System, class Sample>
auto qmf_block<System, Sample>::make(const core::qmf_tree& tree,
                                     const core::qmf_filters& filters,
                                     double samp_rate) -> sptr
{
    return make_block_sptr<qmf_adapter<qmf_block>>(
        std::is_same_v<System, core::qmf_analysis> ? "qmf_analysis" : "qmf_synthesis",
        System(tree, filters, core::format_v<Sample>, samp_rate),
        with_optional_rate());
}

template <class Base>
auto ssb_bank_block<Base>::make(double samp_rate,
                                std::int64_t bands,
                                const core::ssb_bank_options& options,
                                bool vector) -> sptr
{
    using system = by_direction<Base, core::ssb_analysis, core::ssb_synthesis>;
    return make_block_sptr<with_round_trip<sync_adapter<ssb_bank_block, core::ssb_bank>>>(
        decimates<Base> ? "ssb_analysis" : "ssb_synthesis",
        system(samp_rate, bands, options),
        live_design(),
        framing_for(vector));
}

template <class Base, class Sample>
auto stft_block<Base, Sample>::make(std::int64_t size,
                                    std::int64_t hop,
                                    const core::design::taps& window,
                                    double samp_rate) -> sptr
{
    using system = by_direction<Base, core::stft_analysis, core::stft_synthesis>;
    return make_block_sptr<stft_adapter<stft_block>>(
        decimates<Base> ? "stft_analysis" : "stft_synthesis",
        system(size, hop, window, core::format_v<Sample>, samp_rate),
        with_optional_rate(),
        framing::vectors);
}

template class channelizer<gr_complex>;
template class channelizer<float>;
template class qmf_block<core::qmf_analysis, float>;
template class qmf_block<core::qmf_analysis, gr_complex>;
template class qmf_block<core::qmf_synthesis, float>;
template class qmf_block<core::qmf_synthesis, gr_complex>;
template class ssb_bank_block<gr::sync_decimator>;
template class ssb_bank_block<gr::sync_interpolator>;
template class stft_block<gr::sync_decimator, gr_complex>;
template class stft_block<gr::sync_decimator, float>;
template class stft_block<gr::sync_interpolator, gr_complex>;
template class stft_block<gr::sync_interpolator, float>;

} // namespace gr::multirate
