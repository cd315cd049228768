// SPDX-License-Identifier: GPL-3.0-or-later
// The search over stage counts and ratios (the book's 5.3). It walks from the high rate
// down; a chain that raises the rate is the transpose of one that lowers it. Whole-number
// stages come first, found by dynamic programming over their product. An ending then
// reaches the low rate: the sharp stage alone, or beside one that takes up the odd ratio.

#include "plan/search.h"

#include <algorithm>
#include <map>

namespace gr::multirate::core {
namespace {

using role = slot::role;

constexpr std::uint64_t largest_factor = 128;
constexpr double highest_bridged_rate = 32;
constexpr std::size_t paths_per_product = 3; // estimates are too rough to keep just one
constexpr ratio low_rate{ 1, 1 };

/// What a sharp stage may change the rate by, when another stage takes up the rest.
constexpr ratio simple_ratios[] = { { 1, 1 }, { 1, 2 }, { 1, 3 }, { 1, 4 }, { 2, 3 },
                                    { 3, 4 }, { 3, 2 }, { 2, 1 }, { 3, 1 } };

/// Factors other than 2, 3, 5 and 7 are worth trying only if they divide the rate.
bool worth_trying(std::uint64_t factor, ratio rate)
{
    return rate.up % factor == 0 || has_only_small_factors(factor);
}

/// The best few layouts offered so far.
class shortlist
{
public:
    explicit shortlist(std::size_t size = paths_per_product) : d_size(size) {}

    const std::vector<layout>& entries() const { return d_entries; }

    /// Offers each of `starts` followed by `rest`.
    void offer(const shortlist& starts, const layout& rest)
    {
        for (const layout& start : starts.entries()) {
            const double score = estimated_score(start) + estimated_score(rest);
            const auto place = std::find_if(
                d_entries.begin(), d_entries.end(), [&](const layout& other) {
                    return score < estimated_score(other);
                });
            if (place == d_entries.end() && d_entries.size() == d_size)
                return;
            layout& joined = *d_entries.insert(place, start);
            joined.insert(joined.end(), rest.begin(), rest.end());
            if (d_entries.size() > d_size)
                d_entries.pop_back();
        }
    }

    static shortlist of_empty_layout()
    {
        shortlist list;
        list.d_entries.emplace_back();
        return list;
    }

private:
    std::size_t d_size;
    std::vector<layout> d_entries;
};

void offer_slots(const request& wanted,
                 const shortlist& starts,
                 std::initializer_list<slot> slots,
                 shortlist& results)
{
    layout rest;
    for (const slot& place : slots) {
        const auto stage = best_sketch(wanted, place);
        if (!stage)
            return;
        rest.push_back(*stage);
    }
    results.offer(starts, rest);
}

void offer_endings(const request& wanted,
                   const shortlist& starts,
                   ratio rate,
                   shortlist& results)
{
    if (wanted.halfband_cascade && rate.up != 2)
        return;
    offer_slots(wanted, starts, { { rate, low_rate, role::sharp } }, results);
    if (wanted.halfband_cascade || wanted.continuous ||
        rate.value() > highest_bridged_rate)
        return;
    for (const ratio change : simple_ratios) {
        const ratio after = rate * change;
        if (after.up == after.down)
            continue;
        if (after.value() > 2 * wanted.stopband)
            offer_slots(
                wanted,
                starts,
                { { rate, after, role::sharp }, { after, low_rate, role::low_side } },
                results);
        const ratio before = change.inverse();
        if (before.value() >= 1 && after.down != 1) // whole numbers are the main search's
            offer_slots(
                wanted,
                starts,
                { { rate, before, role::high_side }, { before, low_rate, role::sharp } },
                results);
    }
}

} // namespace

double estimated_score(const layout& stages)
{
    double sum = 0;
    for (const sketch& stage : stages)
        sum += stage.score;
    return sum;
}

std::vector<layout> best_layouts(const request& wanted, std::size_t count)
{
    shortlist results(count);
    std::map<std::uint64_t, shortlist> by_product{ { 1, shortlist::of_empty_layout() } };
    for (const auto& [product, starts] : by_product) { // grows as it is walked
        if (starts.entries().empty())
            continue;
        const ratio rate = wanted.high_rate() * ratio{ 1, product };
        offer_endings(wanted, starts, rate, results);
        const std::uint64_t most = wanted.halfband_cascade ? 2 : largest_factor;
        for (std::uint64_t factor = 2; factor <= std::min(most, rate.up / rate.down);
             ++factor)
            if (worth_trying(factor, rate))
                offer_slots(wanted,
                            starts,
                            { { rate, rate * ratio{ 1, factor }, role::high_side } },
                            by_product[product * factor]);
    }
    return results.entries();
}

} // namespace gr::multirate::core
