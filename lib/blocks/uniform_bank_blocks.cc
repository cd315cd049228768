// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/adapters.h"

#include <gnuradio/multirate/channelizer.h>
#include <gnuradio/multirate/synthesizer.h>

namespace gr::multirate {
namespace {

template <class Interface>
class bank_adapter final : public sync_adapter<Interface, core::uniform_bank>
{
public:
    bank_adapter(const std::string& name, core::uniform_bank bank, bool vector)
        : sync_adapter<Interface, core::uniform_bank>(
              name, std::move(bank), vector ? framing::vectors : framing::streams)
    {
    }

    std::vector<double> center_freqs() const override
    {
        return this->d_system.center_freqs();
    }
};

} // namespace

template <class Input>
auto channelizer<Input>::make(double samp_rate,
                              std::int64_t channels,
                              std::int64_t decimation,
                              const spec& wanted,
                              const core::bank_options& options,
                              bool vector) -> sptr
{
    return gnuradio::make_block_sptr<bank_adapter<channelizer>>(
        "channelizer",
        core::channelizer(
            samp_rate, channels, decimation, wanted, options, core::format_v<Input>),
        vector);
}

synthesizer_cc::sptr synthesizer_cc::make(double samp_rate,
                                          std::int64_t channels,
                                          std::int64_t decimation,
                                          const spec& wanted,
                                          const core::bank_options& options,
                                          bool vector)
{
    return gnuradio::make_block_sptr<bank_adapter<synthesizer_cc>>(
        "synthesizer",
        core::synthesizer(samp_rate, channels, decimation, wanted, options),
        vector);
}

template class channelizer<gr_complex>;
template class channelizer<float>;

} // namespace gr::multirate
