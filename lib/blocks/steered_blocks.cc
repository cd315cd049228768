// SPDX-License-Identifier: GPL-3.0-or-later
// The blocks whose ratio changes without new filters.
#include "blocks/adapters.h"

#include <gnuradio/multirate/clock_bridge.h>
#include <gnuradio/multirate/variable_resampler.h>

namespace gr::multirate {
namespace {

template <class Interface>
class variable_adapter final : public general_adapter<Interface, core::variable_resampler>
{
public:
    using general_adapter<Interface, core::variable_resampler>::general_adapter;

    double ratio() const override
    {
        return this->locked([&] { return this->d_system.ratio(); });
    }
};

template <class Interface>
class bridge_adapter final : public general_adapter<Interface, core::clock_bridge>
{
public:
    explicit bridge_adapter(core::clock_bridge bridge)
        : general_adapter<Interface, core::clock_bridge>("clock_bridge",
                                                         std::move(bridge))
    {
        this->d_driver.on_time = [this](timestamp time) {
            d_epoch = d_epoch.value_or(time);
            this->d_system.stamp(static_cast<double>(seconds_between(*d_epoch, time)));
        };
    }

    double offset_ppm() const override
    {
        return this->locked([&] { return this->d_system.offset_ppm(); });
    }
    double level() const override
    {
        return this->locked([&] { return this->d_system.level(); });
    }
    std::uint64_t slips() const override
    {
        return this->locked([&] { return this->d_system.slips(); });
    }

private:
    std::optional<timestamp> d_epoch;
};

} // namespace

template <class Sample>
auto variable_resampler<Sample>::make(
    double in_rate, double ratio, double min_ratio, double max_ratio, const spec& wanted)
    -> sptr
{
    return gnuradio::make_block_sptr<variable_adapter<variable_resampler>>(
        "variable_resampler",
        core::variable_resampler(
            in_rate, ratio, min_ratio, max_ratio, wanted, core::format_v<Sample>),
        live_design{ { "ratio", "out_rate", "slew" } });
}

template <class Sample>
auto clock_bridge<Sample>::make(double in_rate,
                                double out_rate,
                                const spec& wanted,
                                const core::bridge_options& options) -> sptr
{
    return gnuradio::make_block_sptr<bridge_adapter<clock_bridge>>(
        core::clock_bridge(in_rate, out_rate, wanted, options, core::format_v<Sample>));
}

template class variable_resampler<gr_complex>;
template class variable_resampler<float>;
template class clock_bridge<gr_complex>;
template class clock_bridge<float>;

} // namespace gr::multirate
