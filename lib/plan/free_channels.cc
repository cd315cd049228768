// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/free_channels.h"

#include "design/checks.h"
#include "design/decibels.h"
#include "design/estimates.h"
#include "design/response.h"
#include "design/windows.h"
#include "plan/margins.h"
#include "plan/planner.h"
#include "stages/costs.h"

namespace gr::multirate::core {
namespace {

constexpr size_t smallest_block = 256;
constexpr size_t largest_block = 1 << 17;
// For a bank that starts with too few channels to tell.
constexpr size_t usual_block = 8192;
constexpr double least_oversampling = 1.5; // of a subband over its channel
constexpr double band_edge = 0.49;         // of a subband's rate
constexpr double transform_noise = 3e-7;
// The shares of a spec that go to the resampler. The subband's filter is cheap to deepen.
constexpr double pass_share = 0.9;
constexpr double stop_share = 0.8;

/// Flat over the channel's passband, wherever between two bins its centre is. What it
/// lets through at its edge comes out as lines at the block rate.
design::lowpass_spec band_spec(const request& task, block_grid grid, size_t decimation)
{
    const auto factor = static_cast<double>(decimation);
    const double half_bin = 0.5 / static_cast<double>(grid.size);
    const double deviation = std::min(task.stop_deviation / 25, task.pass_deviation / 20);
    return { (task.passband / task.high_rate().value() + half_bin) * factor,
             band_edge,
             deviation,
             deviation };
}

size_t longest_band_filter(block_grid grid, size_t decimation)
{
    return 2 * static_cast<size_t>(grid.margin()) / decimation + 1;
}

/// The largest whose filter should fit in the margins; 1 if there is none.
size_t band_decimation(const request& task, block_grid grid)
{
    size_t decimation = grid.size / 64;
    for (; decimation > 1; decimation /= 2) {
        if (static_cast<double>(decimation) * least_oversampling >
            task.high_rate().value())
            continue;
        const double length =
            1.12 * design::kaiser_length(band_spec(task, grid, decimation)) + 3;
        if (length <= static_cast<double>(longest_band_filter(grid, decimation)))
            break;
    }
    return decimation;
}

/// In seconds, and on the high side.
double estimated_delay(const request& task)
{
    const double sharp = design::equiripple_length({ task.passband / 2,
                                                     task.stopband / 2,
                                                     task.pass_deviation,
                                                     task.stop_deviation }) /
                         4;
    return (1.3 * sharp + 6) / task.low_rate();
}

} // namespace

channel_planner::channel_planner(wideband stream,
                                 std::optional<double> max_latency,
                                 const std::vector<channel>& channels)
    : d_stream(stream), d_max_latency(max_latency.value_or(INFINITY))
{
    check_rate("samp_rate", stream.rate);
    if (max_latency)
        check_between("max_latency", *max_latency, 0, INFINITY, "seconds");
    std::vector<request> tasks;
    for (const channel& wanted : channels) {
        try {
            tasks.push_back(checked(wanted));
        } catch (const std::invalid_argument& error) {
            throw std::invalid_argument("channels[" + std::to_string(tasks.size()) +
                                        "]: " + error.what());
        }
    }

    d_grid = { usual_block };
    while (d_grid.size > smallest_block && wait_for(d_grid) > d_max_latency / 2)
        d_grid.size /= 2;
    double best = 0;
    for (block_grid grid{ smallest_block }; grid.size <= largest_block; grid.size *= 2) {
        double gain = -transform_cost(grid);
        for (const request& task : tasks)
            gain += saving(task, grid);
        if (gain > 1.02 * best) { // a larger block has to earn its wait
            best = gain;
            d_grid = grid;
        }
    }
}

void channel_planner::check_center_freq(double center_freq) const
{
    check_range("center_freq",
                center_freq,
                -d_stream.rate / 2,
                d_stream.rate / 2,
                "Hz (half of samp_rate)");
}

request channel_planner::checked(const channel& wanted) const
{
    check_center_freq(wanted.center_freq);
    check_range("rate",
                wanted.rate,
                std::max(d_stream.rate / max_ratio, min_rate),
                d_stream.rate,
                "Hz (samp_rate)");
    request task = d_stream.is_output
                       ? request_between(wanted.rate, d_stream.rate, wanted.spec)
                       : request_between(d_stream.rate, wanted.rate, wanted.spec);
    task.mixer =
        d_stream.is_output ? request::mixing::at_output : request::mixing::at_input;
    return task;
}

double channel_planner::wait_for(block_grid grid) const
{
    return static_cast<double>(grid.hop() + grid.margin()) / d_stream.rate;
}

double channel_planner::transform_cost(block_grid grid)
{
    return cost::transform(grid.size) / static_cast<double>(grid.hop());
}

double channel_planner::saving(const request& task, block_grid grid) const
{
    const size_t decimation = band_decimation(task, grid);
    if (decimation == 1 || task.stop_deviation < least_fft_deviation ||
        wait_for(grid) + estimated_delay(task) > d_max_latency)
        return 0;
    // The stages at the channel's own rate cost the same either way.
    const double first_stage =
        (d_stream.is_output ? 1.3 : 0.6) + std::min(12 / task.high_rate().value(), 1.0);
    const size_t bins = grid.size / decimation;
    const double per_block =
        900 + cost::transform(bins) + 1.3 * static_cast<double>(bins);
    return std::max(0.0, first_stage - per_block / static_cast<double>(grid.hop()));
}

std::optional<channel_plan> channel_planner::shared_plan(const request& task,
                                                         size_t decimation) const
{
    const design::lowpass_spec spec = band_spec(task, d_grid, decimation);
    const design::taps filter = design::kaiser_meeting(spec, max_taps);
    if (filter.size() > longest_band_filter(d_grid, decimation)) // the estimate was low
        return decimation > 2 ? shared_plan(task, decimation / 2) : std::nullopt;

    const double band_rate = d_stream.rate / static_cast<double>(decimation);
    const ratio step =
        d_stream.is_output ? ratio{ decimation, 1 } : ratio{ 1, decimation };
    // Both halves of a cosine leak.
    const double tones = d_stream.is_real ? std::sqrt(2) : 1;
    request rest = task;
    rest.mixer = request::mixing::none;
    rest.rate = task.rate * step.inverse();
    (d_stream.is_output ? rest.out_rate : rest.in_rate) = band_rate;
    rest.pass_deviation *= pass_share;
    rest.stop_deviation *= stop_share / tones;

    channel_plan result{ make_plan(rest),
                         stage_plan{ stage_kind::subband, step.up, step.down },
                         {} };
    if (block_wait() + result.converter.delay / rest.out_rate > d_max_latency)
        return {};
    stage_plan& band = *result.band;
    band.in_rate = d_stream.is_output ? band_rate : d_stream.rate;
    band.out_rate = band.in_rate * step.value();
    band.taps.assign(filter.begin(), filter.end());
    band.transform = d_grid.size / decimation;

    plan& whole = result.whole = result.converter;
    whole.stages.insert(d_stream.is_output ? whole.stages.end() : whole.stages.begin(),
                        band);
    note_levels(whole, task.pass_deviation, task.stop_deviation);
    whole.in_rate = task.in_rate;
    whole.out_rate = task.out_rate;
    whole.delay *= task.out_rate / rest.out_rate;
    const double error = spec.stop_deviation * design::excess(design::response(filter),
                                                              design::lowpass_mask(spec));
    whole.ripple_db -= 20 * std::log10(1 - error);
    whole.attenuation_db = to_attenuation_db(std::hypot(
        tones * (std::pow(10, -whole.attenuation_db / 20) + 2 * error), transform_noise));
    return result;
}

channel_plan channel_planner::plan_for(const channel& wanted, bool may_share) const
{
    const request task = checked(wanted);
    if (may_share && saving(task, d_grid) > 0)
        if (auto shared = shared_plan(task, band_decimation(task, d_grid)))
            return std::move(*shared);
    const plan direct = make_plan(task);
    return { direct, {}, direct };
}

} // namespace gr::multirate::core
