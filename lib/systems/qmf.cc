// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/qmf.h>

#include "design/algebra.h"
#include "design/checks.h"
#include "plan/delays.h"
#include "plan/request.h"
#include "stages/qmf_tree.h"
#include "systems/converter_state.h"
#include "systems/round_trip.h"

#include <numeric>

namespace gr::multirate::core {
namespace {

using direction = qmf_tree_stage::direction;

constexpr double most_levels = 10;
constexpr double longest_filter = 1024;

/// Each band must start on a multiple of its own width, and the last must end the
/// spectrum.
size_t levels_of(const qmf_tree& tree)
{
    double edge = 0;
    for (size_t band = 0; band < tree.size(); ++band) {
        const std::string name = "tree[" + std::to_string(band) + "]";
        check_range(name, static_cast<double>(tree[band]), 1, most_levels, "splits");
        const double width = std::exp2(-tree[band]);
        if (std::fmod(edge, width) != 0)
            refuse(name,
                   std::to_string(tree[band]),
                   "deeper, to finish the split that the band before it began");
        edge += width;
    }
    if (edge != 1)
        refuse("the share of the spectrum that tree covers",
               to_text(edge),
               "1, where a band of depth d covers 2^-d");
    return *std::max_element(tree.begin(), tree.end());
}

std::vector<std::vector<float>> filter_per_level(qmf_filters filters, size_t levels)
{
    if (filters.empty())
        filters = { design::orthogonal_qmf() };
    if (filters.size() != 1 && filters.size() != levels)
        refuse("the number of filters",
               std::to_string(filters.size()),
               "1, or " + std::to_string(levels) + " for one at each level");
    std::vector<std::vector<float>> rounded;
    for (const design::taps& filter : filters) {
        check_taps("filter", filter, longest_filter);
        if (filter.size() % 2 != 0)
            refuse("the length of filter",
                   std::to_string(filter.size()),
                   "even, or the bands' aliases do not cancel");
        check_range("the energy of filter",
                    std::inner_product(filter.begin(), filter.end(), filter.begin(), 0.0),
                    1e-3,
                    1e3,
                    "(0.5 for a gain of 1)");
        rounded.emplace_back(filter.begin(), filter.end());
    }
    rounded.resize(levels, std::vector(rounded.front()));
    return rounded;
}

} // namespace

struct qmf_bank::design {
    design(const qmf_tree& tree,
           const qmf_filters& filters,
           direction way,
           double samp_rate);

    /// Whether a band takes the high-pass branch at each of its levels. Those are the
    /// bits of its place, in Gray code.
    std::vector<bool> path_of(size_t band) const;
    /// Through the analysis filters alone, in wideband samples.
    double filter_delay(size_t band) const;
    void equalise_delays();
    core::plan planned() const;
    std::unique_ptr<state> build(sample_format format) const;

    qmf_tree tree;
    direction way;
    double samp_rate;
    qmf_layout layout;
    std::vector<size_t> places; ///< of each band, among those of its width
    size_t round_trip = 0;
    std::vector<size_t> paddings; ///< of each band in all, with what its frames add
    std::vector<bank_band> bands;
};

qmf_bank::design::design(const qmf_tree& tree,
                         const qmf_filters& filters,
                         direction way,
                         double samp_rate)
    : tree(tree), way(way),
      samp_rate(samp_rate), layout{ filter_per_level(filters, levels_of(tree)), {} }
{
    check_rate("samp_rate", samp_rate);
    size_t start = 0;
    for (const size_t depth : tree) {
        const size_t samples = size_t{ 1 } << (layout.levels() - depth);
        places.push_back(start / samples);
        start += samples;
        const double width = samp_rate / std::exp2(depth + 1);
        bands.push_back({ samples,
                          0,
                          (static_cast<double>(places.back()) + 0.5) * width,
                          places.back() % 2 != 0 });
        bands.back().zero_freq += (bands.back().inverted ? width : -width) / 2;
    }
    equalise_delays();
}

std::vector<bool> qmf_bank::design::path_of(size_t band) const
{
    std::vector<bool> path;
    for (size_t bit = tree[band]; bit-- > 0;)
        path.push_back((places[band] ^ places[band] >> 1) >> bit & 1);
    return path;
}

double qmf_bank::design::filter_delay(size_t band) const
{
    double delay = 0;
    const std::vector<bool> path = path_of(band);
    for (size_t level = 0; level < path.size(); ++level) {
        const std::vector<float>& filter = layout.filters[level];
        const double low = centre_of_energy({ {}, filter });
        delay += (path[level] ? static_cast<double>(filter.size() - 1) - low : low) *
                 std::exp2(level);
    }
    return std::round(2 * delay) / 2;
}

/// A shallow band is padded by the delay of the levels that it skips. The analysis takes
/// as much of that as brings it level with the deep bands.
void qmf_bank::design::equalise_delays()
{
    std::vector<size_t> from_level(layout.levels() + 1); // the round trip from there down
    for (size_t level = layout.levels(); level-- > 0;)
        from_level[level] = layout.filters[level].size() - 1 + 2 * from_level[level + 1];
    round_trip = from_level[0];

    for (size_t band = 0; band < tree.size(); ++band) {
        const double period = std::exp2(tree[band]);
        const size_t whole = from_level[tree[band]];
        const size_t in_frames = bands[band].samples - 1; // the wait for a frame to fill
        const double own = filter_delay(band);
        const double level =
            std::round((static_cast<double>(round_trip) / 2 - own) / period);
        const size_t early =
            std::clamp(static_cast<size_t>(std::max(level, 0.0)), in_frames, whole);
        const double analysis = own + static_cast<double>(early) * period;

        const bool analyses = way == direction::analysis;
        paddings.push_back(analyses ? early : whole - early);
        layout.leaves.push_back({ static_cast<size_t>(tree[band]),
                                  paddings.back() - (analyses ? in_frames : 0) });
        bands[band].delay =
            analyses ? analysis / period : static_cast<double>(round_trip) - analysis;
    }
}

plan qmf_bank::design::planned() const
{
    const bool analyses = way == direction::analysis;
    core::plan result;
    for (size_t level = 0; level < layout.levels(); ++level) {
        double splits = 0;
        for (const size_t depth : tree)
            splits += depth > level ? std::exp2(level) / std::exp2(depth) : 0;
        const double rate = samp_rate / std::exp2(level);
        stage_plan split = analyses ? stage_plan{ stage_kind::qmf, 1, 2, rate, rate / 2 }
                                    : stage_plan{ stage_kind::qmf, 2, 1, rate / 2, rate };
        split.taps = layout.filters[level];
        split.transform = static_cast<std::uint64_t>(splits);
        result.stages.insert(analyses ? result.stages.end() : result.stages.begin(),
                             split);
    }
    result.in_rate = result.stages.front().in_rate;
    result.out_rate = result.stages.back().out_rate;
    for (const bank_band& band : bands)
        result.delay =
            std::max(result.delay,
                     band.delay / (analyses ? static_cast<double>(band.samples) : 1));
    return result;
}

std::unique_ptr<converter::state> qmf_bank::design::build(sample_format format) const
{
    check_float(format);
    auto built = state::running(planned(),
                                format,
                                format,
                                std::make_unique<qmf_tree_stage>(
                                    kernels::selected(), width_of(format), layout, way));
    built->make_bank(bands, way == direction::synthesis);
    built->tail = way == direction::analysis
                      ? built->chain.rate().ceil(static_cast<sample_index>(round_trip))
                      : static_cast<sample_index>(round_trip);
    return built;
}

qmf_tree qmf_tree_named(const std::string& name, std::int64_t levels)
{
    check_range("levels", static_cast<double>(levels), 1, most_levels);
    if (name != "uniform" && name != "octave")
        refuse("tree", "'" + name + "'", "uniform, octave, or the depth of each band");
    qmf_tree tree(name == "uniform" ? 1 << levels : levels + 1, levels);
    if (name == "octave")
        std::iota(tree.rbegin(), tree.rend() - 1, 1);
    return tree;
}

design::taps
qmf_filter_named(const std::string& name, double attenuation_db, double transition)
{
    if (name == "orthogonal")
        return design::orthogonal_qmf(attenuation_db, transition);
    if (name == "haar")
        return { 0.5, 0.5 };
    const std::vector<std::string> known = design::johnston_names();
    if (std::find(known.begin(), known.end(), name) == known.end())
        refuse("filter",
               "'" + name + "'",
               "orthogonal, haar, your own taps, or one of Johnston's: " + listed(known));
    return design::johnston_qmf(name);
}

qmf_bank::qmf_bank(const std::shared_ptr<const design>& chosen, sample_format format)
    : converter(chosen->build(format)), d_design(chosen)
{
}

std::uint64_t qmf_bank::round_trip_delay() const { return d_design->round_trip; }

double qmf_bank::reconstruction_error_db() const
{
    qmf_filters filters;
    for (const std::vector<float>& filter : d_design->layout.filters)
        filters.emplace_back(filter.begin(), filter.end());
    return round_trip_error_db(qmf_analysis(d_design->tree, filters, sample_format::f32),
                               qmf_synthesis(d_design->tree, filters, sample_format::f32),
                               round_trip_delay());
}

design::taps qmf_bank::equivalent_filter(std::int64_t band) const
{
    const std::vector<bool> path = d_design->path_of(checked_band(band));
    const bool analyses = d_design->way == direction::analysis;
    // From the leaf up: H(z) becomes G(z) H(z^2), where G is the filter at the higher
    // rate.
    core::design::taps whole{ 1 };
    for (size_t level = path.size(); level-- > 0;) {
        const std::vector<float>& low = d_design->layout.filters[level];
        const double gain = analyses ? 1 : qmf_tree_stage::synthesis_gain(low);
        core::design::taps filter(low.size());
        for (size_t n = 0; n < low.size(); ++n)
            filter[n] =
                gain * (path[level] ? low[low.size() - 1 - n] * (n % 2 == 0 ? 1.0 : -1.0)
                                    : low[n]);
        whole = core::design::convolved(filter, whole, 1, 2);
    }
    if (!analyses)
        std::reverse(whole.begin(), whole.end());
    whole.insert(whole.begin(), d_design->paddings[band] << path.size(), 0);
    return whole;
}

qmf_analysis::qmf_analysis(const qmf_tree& tree,
                           const qmf_filters& filters,
                           sample_format format,
                           double samp_rate)
    : qmf_bank(std::make_shared<design>(tree, filters, direction::analysis, samp_rate),
               format)
{
}

qmf_synthesis::qmf_synthesis(const qmf_tree& tree,
                             const qmf_filters& filters,
                             sample_format format,
                             double samp_rate)
    : qmf_bank(std::make_shared<design>(tree, filters, direction::synthesis, samp_rate),
               format)
{
}

} // namespace gr::multirate::core
