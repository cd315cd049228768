// SPDX-License-Identifier: GPL-3.0-or-later
// A chain's high rate can be 1e7 times its bandwidth, too much to sweep. So the sweep
// runs where the leading decimators end. Looking back, a tone there may have come
// straight through them or be the worst of their aliases. Looking forward, it splits into
// images, whose powers add. What the short filters on either side do is sampled once
// beforehand.

#include "plan/chain_response.h"

#include "design/response.h"
#include "design/spline.h"
#include "design/tables.h"

#include <numeric>

namespace gr::multirate::core {
namespace {

using design::envelope;

double fold(double f, double rate)
{
    return std::abs(f - rate * std::floor(f / rate + 0.5));
}

/// One stage's gain, for a frequency at its filter's rate.
class stage_response
{
public:
    explicit stage_response(const stage_plan& stage)
        : d_stage(stage), d_filter({ stage.taps.begin(), stage.taps.end() }),
          d_phases(static_cast<double>(stage.phases)), d_rate(stage.in_rate * d_phases)
    {
    }

    const stage_plan& stage() const { return d_stage; }
    bool is_continuous() const { return d_stage.kind == stage_kind::fractional; }
    double peak_power() const { return d_filter.peak_power() / (d_phases * d_phases); }
    double resolution() const { return d_filter.resolution() * d_rate; }

    double power(double f) const
    {
        const double spline =
            is_continuous() ? design::spline_gain(d_stage.degree, f / d_rate) : 1;
        return d_filter.power(f / d_rate) * spline * spline / (d_phases * d_phases);
    }

    /// Of a decimator: the strongest of the other inputs that it folds onto f.
    double strongest_alias(double f) const
    {
        double strongest = 0;
        for (std::uint64_t k = 1; k < d_stage.decimation; ++k)
            strongest =
                std::max(strongest, power(f + static_cast<double>(k) * d_stage.out_rate));
        return strongest;
    }

private:
    const stage_plan& d_stage;
    design::response d_filter;
    double d_phases;
    double d_rate;
};

/// An input at f leaves a stage as lines at f + k in_rate. Those from k = first to last
/// are followed further; the rest are all in its stopband, and are summed.
struct lines {
    int first = 0;
    int last = 0;
    envelope distant;

    lines() = default;

    /// A stage before the sharp one relies on that to stop lines below its output rate.
    lines(const stage_response& response, double stopband, bool before_sharp)
    {
        const stage_plan& stage = response.stage();
        const auto phases = static_cast<int>(stage.phases);
        // Splines repeat the passband at every multiple of the filter's rate, ever
        // weaker.
        const int lowest = response.is_continuous() ? -2 * phases - 1 : -(phases / 2);
        const int highest = response.is_continuous() ? 2 * phases : lowest + phases - 1;
        const int reach =
            before_sharp ? static_cast<int>(stage.out_rate / stage.in_rate + 1.5) : 1;
        first = std::max(lowest, -reach);
        last = std::min(highest, reach);
        const auto sum = [&](double f) {
            double power = 0;
            for (int k = lowest; k <= highest; ++k)
                if (k < first || k > last)
                    power += response.power(f + k * stage.in_rate);
            return power;
        };
        if (first > lowest || last < highest)
            distant =
                envelope(sum, stopband, stage.in_rate / 2, response.resolution() / 2);
    }
};

class chain_response
{
public:
    chain_response(const std::vector<stage_plan>& stages,
                   std::size_t sharp,
                   double passband,
                   double stopband)
        : d_stages(stages.begin(), stages.end()), d_sharp(sharp), d_stopband(stopband)
    {
        while (d_swept < sharp && stages[d_swept].interpolation == 1 &&
               stages[d_swept].out_rate > 2 * stopband)
            ++d_swept;
        d_lines.resize(d_swept);
        for (std::size_t i = d_swept; i < stages.size(); ++i)
            d_lines.emplace_back(d_stages[i], stopband, i < sharp);

        const std::size_t end = stages.size();
        const double back_step = resolution(0, d_swept) / 4;
        d_direct = envelope([&](double f) { return power(0, d_swept, f); },
                            stopband,
                            rate() / 2,
                            back_step);
        d_aliased = envelope(
            [&](double f) { return aliased_power(f); }, stopband, rate() / 2, back_step);

        const double onward_step = resolution(sharp + 1, end) / 4;
        const double widest = std::min(stopband, stages[sharp].out_rate / 2) * (1 - 1e-9);
        d_onward_wanted = {
            [&](double f) { return follow(sharp + 1, f).wanted; }, 0, widest, onward_step
        };
        d_onward_unwanted = { [&](double f) { return follow(sharp + 1, f).unwanted; },
                              0,
                              widest,
                              onward_step };

        d_other_gains = {
            [&](double f) {
                return std::sqrt(power(0, sharp, f) * power(sharp + 1, end, f));
            },
            0,
            passband,
            std::min(back_step, std::min(onward_step, resolution(d_swept, sharp) / 4)) / 2
        };
    }

    /// The rate at which the sweep runs.
    double rate() const { return d_stages[d_swept].stage().in_rate; }

    /// A step that resolves the lobes of stages `first` up to `end` together.
    double resolution(std::size_t first, std::size_t end) const
    {
        double duration = 0;
        for (std::size_t i = first; i < end; ++i)
            duration += 1 / d_stages[i].resolution();
        return 1 / duration;
    }

    double passband_gain(double f) const
    {
        return std::sqrt(d_stages[d_sharp].power(f)) * d_other_gains.interpolated(f);
    }

    /// The most unwanted output from any input tone that is at f where the sweep runs.
    double leak_power(double f) const
    {
        const output out = follow(d_swept, f);
        return std::max(d_direct(f) * out.unwanted,
                        d_aliased(f) * (out.wanted + out.unwanted));
    }

private:
    struct output {
        double wanted;
        double unwanted;
    };

    double power(std::size_t first, std::size_t end, double f) const
    {
        double product = 1;
        for (std::size_t i = first; i < end; ++i)
            product *= d_stages[i].power(f);
        return product;
    }

    double aliased_power(double f) const
    {
        double aliased = 0;
        double earlier_peak = 1;
        for (std::size_t i = 0; i < d_swept; ++i) {
            aliased = std::max(aliased * d_stages[i].power(f),
                               earlier_peak * d_stages[i].strongest_alias(f));
            earlier_peak *= d_stages[i].peak_power();
        }
        return aliased;
    }

    /// The powers at the chain's end, for a unit tone at f into stage `index`.
    output follow(std::size_t index, double f) const
    {
        if (index == d_stages.size())
            return { 1, 0 };
        const stage_plan& stage = d_stages[index].stage();
        double onward_peak = 1;
        bool folds_later = false;
        std::uint64_t merging = 1; // how many of this stage's lines can end up as one
        for (std::size_t i = index + 1; i < d_stages.size(); ++i) {
            const std::uint64_t decimation = d_stages[i].stage().decimation;
            onward_peak *= d_stages[i].peak_power();
            folds_later = folds_later || decimation > 1;
            if (!d_stages[index].is_continuous())
                merging *= std::gcd(stage.interpolation / merging, decimation);
        }
        output kept{ 0, 0 }; // what becomes of the lines inside the stop edge
        double strays =
            d_lines[index].distant(f) * onward_peak * static_cast<double>(merging);
        double stray_amplitude = std::sqrt(strays);
        for (int k = d_lines[index].first; k <= d_lines[index].last; ++k) {
            const double line = f + k * stage.in_rate;
            const double gain = d_stages[index].power(line);
            const double next = fold(line, stage.out_rate);
            if (std::abs(line) < d_stopband * (1 - 1e-12)) {
                const output later = index == d_sharp
                                         ? output{ d_onward_wanted.ceiling(next),
                                                   d_onward_unwanted.ceiling(next) }
                                         : follow(index + 1, next);
                kept = { kept.wanted + gain * later.wanted,
                         kept.unwanted + gain * later.unwanted };
            } else {
                const output later =
                    index < d_sharp ? follow(index + 1, next) : output{ onward_peak, 0 };
                strays += gain * (later.wanted + later.unwanted);
                stray_amplitude += std::sqrt(gain * (later.wanted + later.unwanted));
            }
        }
        // A later decimation can put any two lines on one frequency, where amplitudes
        // add.
        const double together = std::sqrt(kept.unwanted) + stray_amplitude;
        return { kept.wanted,
                 folds_later ? together * together : kept.unwanted + strays };
    }

    std::vector<stage_response> d_stages;
    std::size_t d_sharp;
    double d_stopband;
    std::size_t d_swept = 0; ///< the first stage after the leading decimators
    std::vector<lines> d_lines;
    envelope d_direct; ///< power through the leading decimators
    envelope d_aliased;
    design::sampled_curve d_onward_wanted; ///< what follow() gives after the sharp stage
    design::sampled_curve d_onward_unwanted;
    design::sampled_curve d_other_gains; ///< of all stages but the sharp one
};

} // namespace

std::vector<double> gains_of(const std::vector<stage_plan>& stages,
                             const std::vector<double>& frequencies)
{
    std::vector<double> gains(frequencies.size(), 1);
    for (const stage_plan& stage : stages) {
        if (stage.taps.empty())
            continue;
        const stage_response response(stage);
        for (std::size_t i = 0; i < gains.size(); ++i)
            gains[i] *= std::sqrt(response.power(frequencies[i]));
    }
    return gains;
}

chain_measurement measure_chain(const std::vector<stage_plan>& stages,
                                std::size_t sharp,
                                double passband,
                                double stopband)
{
    const chain_response response(stages, sharp, passband, stopband);
    const double step = response.resolution(0, stages.size());
    const auto worst = [&](auto value, double low, double high) {
        return design::peak(value, low, high, step);
    };
    const auto error = [&](double f) {
        const double gain = response.passband_gain(f);
        return std::max(1 - gain, 1 - 1 / gain);
    };

    // The leak jumps where a tone or its first image crosses the stop edge.
    const double edge = fold(stopband, response.rate());
    const auto leak = [&](double f) { return response.leak_power(f); };
    return { worst(error, 0, passband),
             std::sqrt(std::max(worst(leak, 0, edge),
                                worst(leak, edge, response.rate() / 2))) };
}

} // namespace gr::multirate::core
