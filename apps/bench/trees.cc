// SPDX-License-Identifier: GPL-3.0-or-later
#include "race.h"

#include <gnuradio/filter/fir_filter.h>
#include <gnuradio/multirate/core/qmf.h>

#include <memory>

namespace bench {
namespace {

namespace core = gr::multirate::core;

/// Every level of a uniform tree makes one output for each input, in each direction.
template <class Sample>
contender stock_tree(const core::design::taps& filter,
                     int levels,
                     const Sample* input,
                     Sample* output)
{
    using fir = gr::filter::kernel::fir_filter<Sample, Sample, float>;
    const auto whole =
        std::make_shared<fir>(std::vector<float>(filter.begin(), filter.end()));
    const auto branch =
        std::make_shared<fir>(std::vector<float>(filter.size() / 2, 0.1f));
    const step split{ [=] {
                         whole->filterNdec(output, input, chunk / 2, 2);
                         return chunk / 2;
                     },
                      1.0 * levels };
    const step merge{
        [=] { // each output adds up a branch of each band, and the adding is left out
            branch->filterN(output, input, chunk);
            return chunk / 2;
        },
        1.0 * levels
    };
    return { "stock FIR kernels", { split, merge } };
}

template <class Sample>
void race_tree(report& table,
               const std::string& name,
               const std::string& filter_name,
               double target)
{
    if (!table.wants(name))
        return;
    constexpr int levels = 3;
    const core::design::taps filter = core::qmf_filter_named(filter_name);
    const core::qmf_tree tree = core::qmf_tree_named("uniform", levels);
    core::qmf_analysis analysis(tree, { filter }, core::format_v<Sample>);
    core::qmf_synthesis synthesis(tree, { filter }, core::format_v<Sample>);

    const buffer storage = noise(chunk + 1024);
    const auto* input = reinterpret_cast<const Sample*>(storage.data());
    volk::vector<Sample> frames(chunk);
    volk::vector<Sample> output(chunk);
    const step ours{ [&] {
        return synthesis.process(
            frames.data(), analysis.process(input, chunk, frames.data()), output.data());
    } };

    ours.call();
    double error = 0;
    double power = 0;
    for (std::size_t n = analysis.round_trip_delay(); n < chunk; ++n) {
        error += std::norm(output[n] - input[n - analysis.round_trip_delay()]);
        power += std::norm(input[n]);
    }
    const double rejection_db = 10 * std::log10(power / error);
    table.race(name,
               ours,
               { stock_tree(filter, levels, input, output.data()) },
               target,
               { rejection_db, rejection_db > -analysis.reconstruction_error_db() - 3 });
}

} // namespace

void race_trees(report& table)
{
    race_tree<float>(table, "QMF round trip, 3 levels, real", "orthogonal", 4);
    race_tree<sample>(table, "nearby: QMF round trip, complex", "orthogonal", 0);
    race_tree<float>(table, "nearby: QMF round trip, 32D", "32D", 0);
}

} // namespace bench
