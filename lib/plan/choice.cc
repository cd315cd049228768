// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/choice.h"

#include "design/checks.h"
#include "design/decibels.h"
#include "plan/delays.h"
#include "plan/recent.h"
#include "plan/search.h"

#include <tuple>

namespace gr::multirate::core {
namespace {

constexpr std::size_t candidates = 24;
// A candidate this much worse cannot turn out best.
constexpr double estimate_error = 1.12;
// Planning is bounded by counted effort, never by a clock, so that plans are
// reproducible.
constexpr double usual_effort = 40;

/// What the objective counts, where it can be counted, and then what the search
/// estimated.
std::pair<double, double> rank_of(const request& wanted, const choice& candidate)
{
    const std::vector<stage_plan>& stages = candidate.chain.stages;
    const plan whole{ stages.front().in_rate, stages.back().out_rate, stages };
    switch (wanted.goal) {
    case objective::multiplies:
        return { whole.multiplies_per_input(), candidate.chain.cycles };
    case objective::storage:
        return { static_cast<double>(whole.stored_coefficients()),
                 candidate.chain.cycles };
    case objective::latency:
        return { candidate.delay, candidate.chain.cycles };
    default:
        return { candidate.chain.cycles, 0 };
    }
}

/// Designs one search's layouts in turn, until `enough` have met the request and no later
/// one is likely to be better.
double
realize_layouts(const request& wanted, std::size_t enough, std::vector<choice>& found)
{
    // The cost of speed is itself only a model, so small gains in it are not worth a
    // wait.
    const double patience =
        wanted.goal == objective::speed ? usual_effort : 4 * usual_effort;
    std::size_t met = 0;
    double best_estimate = INFINITY;
    double effort = 0;
    for (const layout& candidate :
         best_layouts(wanted, std::max(candidates, 2 * enough))) {
        const double estimate = estimated_score(candidate);
        if (met >= enough &&
            (effort > patience || estimate > best_estimate * estimate_error))
            break;
        std::optional<realization> built = realize(wanted, candidate);
        effort += built ? built->effort : usual_effort;
        if (!built) {
            if (!found.empty() && effort > 4 * patience)
                break;
            continue;
        }
        best_estimate = std::min(best_estimate, std::max(estimate, built->score));
        const double delay = assign_lags(built->stages);
        found.push_back({ std::move(*built), delay });
        ++met;
    }
    return effort;
}

/// A comb needs a sharp stage that can make up for its droop, and a recursive one cannot.
/// So each has a search of its own.
std::vector<choice> all_choices(const request& wanted, std::size_t enough)
{
    std::vector<choice> found;
    request variant = wanted;
    variant.may_recur = false;
    const double effort = realize_layouts(variant, enough, found);
    if (found.empty() || enough > 1) {
        variant.may_droop = false;
        realize_layouts(variant, enough, found);
    }
    if (wanted.phase == phase_response::any && !wanted.halfband_cascade) {
        variant.may_droop = false;
        variant.may_recur = true;
        realize_layouts(variant, enough, found);
    }
    // Estimates are rough for short filters, and the fastest chain can be the best of
    // all.
    if (wanted.goal != objective::speed && effort < 4 * usual_effort) {
        variant = wanted;
        variant.goal = objective::speed;
        variant.may_recur = false;
        realize_layouts(variant, 1, found);
    }
    if (found.empty())
        refuse("attenuation_db",
               to_text(to_attenuation_db(wanted.stop_deviation)),
               "lower, or ripple_db higher, for a float32 chain with these edges");
    return found;
}

bool have_one_shape(const choice& a, const choice& b)
{
    return std::equal(a.chain.stages.begin(),
                      a.chain.stages.end(),
                      b.chain.stages.begin(),
                      b.chain.stages.end(),
                      [](const stage_plan& x, const stage_plan& y) {
                          return std::tie(x.kind, x.interpolation, x.decimation) ==
                                 std::tie(y.kind, y.interpolation, y.decimation);
                      });
}

} // namespace

std::vector<choice> ranked_choices(const request& wanted, std::size_t count)
{
    std::vector<choice> found = all_choices(wanted, count);
    const auto by_rank = [&](const choice& a, const choice& b) {
        return rank_of(wanted, a) < rank_of(wanted, b);
    };
    const double allowed = wanted.max_latency * wanted.out_rate * (1 + 1e-12);
    if (std::min_element(found.begin(), found.end(), by_rank)->delay > allowed) {
        request prompt = wanted;
        prompt.goal = objective::latency;
        for (const auto& more : { all_choices(wanted, 4), all_choices(prompt, 1) })
            found.insert(found.end(), more.begin(), more.end());
    }
    std::stable_sort(found.begin(), found.end(), by_rank);

    std::vector<choice> ranked;
    double least = INFINITY;
    for (choice& each : found) {
        least = std::min(least, each.delay);
        const auto is_same = [&](const choice& other) {
            return have_one_shape(each, other);
        };
        if (each.delay <= allowed && ranked.size() < count &&
            std::none_of(ranked.begin(), ranked.end(), is_same))
            ranked.push_back(std::move(each));
    }
    if (ranked.empty())
        refuse_latency(wanted.max_latency,
                       least / wanted.out_rate,
                       wanted.phase == phase_response::linear
                           ? "; phase 'minimum' allows less"
                           : "");
    return ranked;
}

choice best_choice(const request& wanted)
{
    const auto key = std::make_tuple(wanted.rate.up,
                                     wanted.rate.down,
                                     wanted.passband,
                                     wanted.stopband,
                                     wanted.pass_deviation,
                                     wanted.stop_deviation,
                                     wanted.goal,
                                     wanted.phase,
                                     wanted.max_latency * wanted.out_rate,
                                     wanted.mixer,
                                     wanted.halfband_cascade,
                                     wanted.fixed_halfbands,
                                     wanted.continuous);
    static recent<std::decay_t<decltype(key)>, choice> chains;
    return chains.get(key, [&] { return ranked_choices(wanted, 1).front(); });
}

} // namespace gr::multirate::core
