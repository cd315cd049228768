// SPDX-License-Identifier: GPL-3.0-or-later
// Many ratios: against the peers, against their neighbours, and against the planner's
// other candidates.

#include "ours.h"

#include <cstdio>
#include <random>

namespace bench {
namespace {

namespace core = gr::multirate::core;

struct result {
    double ratio; ///< of the input rate to the output rate
    double lead;  ///< over the fastest peer
    double step;  ///< the factor between our speeds here and at one less
};

void print_heading()
{
    std::printf(
        "%12s %8s %6s %6s  %s\n", "in / out", "MS/s in", "ratio", "step", "fastest peer");
}

result measure(report& table, double ratio)
{
    const conversion work{ ratio, 1 };
    core::converter system = make_ours(work);
    const verdict checked = check_ours(system, work);
    std::vector<contender> all = peers_for(work);
    all.push_back({ "", { feeding(system, work.inputs_per_call()) } });
    core::converter neighbour = make_ours({ std::max(ratio - 1, 1.0), 1 });
    all.push_back({ "", { feeding(neighbour, work.inputs_per_call()) } });
    const std::vector<double> seconds = time_each(all, 8);
    const auto peer = std::min_element(seconds.begin(), seconds.end() - 2);
    const double ours = seconds.end()[-2];
    const result found{ ratio,
                        *peer / ours,
                        std::max(ours / seconds.back(), seconds.back() / ours) };
    std::printf("%12.7g %8.1f %5.1fx %5.2fx  %s%s\n",
                ratio,
                1e-6 / ours,
                found.lead,
                found.step,
                all[peer - seconds.begin()].name.c_str(),
                table.verdict_on(checked.meets_spec));
    std::fflush(stdout);
    return found;
}

void print_leads(const char* name, std::vector<result> results)
{
    std::sort(results.begin(), results.end(), [](const result& a, const result& b) {
        return a.lead < b.lead;
    });
    std::printf("%s: least lead %.1fx at %g, median %.1fx\n",
                name,
                results.front().lead,
                results.front().ratio,
                results[results.size() / 2].lead);
}

/// Below 10, a step of one is a change of the work itself.
void print_steepest_step(const std::vector<result>& results)
{
    const result steepest = *std::max_element(
        results.begin() + 9, results.end(), [](const result& a, const result& b) {
            return a.step < b.step;
        });
    std::printf("steepest step between neighbours from 10 up: %.2fx, from %g to %g\n",
                steepest.step,
                steepest.ratio - 1,
                steepest.ratio);
}

struct any_plan final : core::converter {
    explicit any_plan(const core::plan& chosen)
        : converter(chosen, core::sample_format::cf32)
    {
    }
};

std::string outline(const core::plan& planned)
{
    std::string text;
    for (const core::stage_plan& stage : planned.stages)
        text += " " + core::name_of(stage.kind) + "(" +
                std::to_string(stage.taps.size()) + ")" +
                (stage.kind == core::stage_kind::fractional
                     ? ""
                     : std::to_string(stage.interpolation) + "/" +
                           std::to_string(stage.decimation));
    return text;
}

/// How much longer the planner's choice takes than the fastest of its candidates.
double regret(const conversion& work)
{
    std::vector<any_plan> systems;
    systems.emplace_back(make_ours(work).plan());
    for (const core::plan& other :
         core::alternatives(work.in_rate, work.out_rate, work.wanted, 8))
        systems.emplace_back(other);
    std::vector<contender> all;
    all.reserve(systems.size());
    for (any_plan& system : systems)
        all.push_back(
            { outline(system.plan()), { feeding(system, work.inputs_per_call()) } });
    const std::vector<double> seconds = time_each(all, 20);
    const auto best = std::min_element(seconds.begin(), seconds.end());
    const double excess = seconds.front() / *best - 1;
    std::printf("%12.7g %4.0f dB %4.0f%% %s",
                work.in_rate / work.out_rate,
                work.wanted.attenuation_db,
                100 * excess,
                all.front().name.c_str());
    std::printf(excess > 0.05 ? "; fastest:%s\n" : "\n",
                all[best - seconds.begin()].name.c_str());
    return excess;
}

} // namespace

void sweep_ratios(report& table)
{
    if (table.was_asked_for("sweep")) {
        print_heading();
        std::vector<result> whole;
        for (int factor = 2; factor <= 1000; ++factor)
            whole.push_back(measure(table, factor));
        print_leads("decimations from 2 to 1000", whole);
        print_steepest_step(whole);
    }
    if (table.was_asked_for("random")) {
        print_heading();
        std::vector<result> odd;
        std::minstd_rand random;
        while (odd.size() < 100) // from 1/10 to 1000
            odd.push_back(measure(
                table, std::pow(10, std::uniform_real_distribution(-1.0, 3.0)(random))));
        print_leads("100 random ratios", odd);
    }
}

void check_cost_model(const report& table)
{
    if (!table.wants("cost model"))
        return;
    std::printf("\nthe planner's choice, and its time over that of the fastest of its 8 "
                "best candidates:\n");
    std::vector<double> regrets;
    const core::spec deep{ {}, {}, 0.01, 110 };
    for (const double factor : { 2.0,
                                 3.0,
                                 4.0,
                                 5.0,
                                 6.0,
                                 8.0,
                                 10.0,
                                 12.0,
                                 16.0,
                                 25.0,
                                 31.0,
                                 50.0,
                                 64.0,
                                 200.0,
                                 997.0,
                                 1.0884354,
                                 1.4017946,
                                 7.7777 }) {
        regrets.push_back(regret({ factor, 1 }));
        regrets.push_back(regret({ 1, factor }));
        regrets.push_back(regret({ factor, 1, deep }));
    }
    std::sort(regrets.begin(), regrets.end());
    std::printf("median %.0f%%, worst %.0f%% (target 15%%)\n",
                100 * regrets[regrets.size() / 2],
                100 * regrets.back());
}

} // namespace bench
