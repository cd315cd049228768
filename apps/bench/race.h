// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "huge_pages.h"
#include "machine.h"

#include <complex>
#include <functional>
#include <string>
#include <vector>

// Timing against peers, in one run and on one thread.
namespace bench {

using sample = std::complex<float>;
using buffer = std::vector<sample, on_huge_pages<sample>>;

/// Samples at the higher of the two rates in each call, or as near as a peer can take.
constexpr std::size_t chunk = 50000;

buffer noise(std::size_t count);
double heap_megabytes();
double seconds_for(const std::function<void()>& work);

/// One step of a contender's work. A peer's steps are timed apart and added up, so it is
/// not charged for carrying samples between them.
struct step {
    std::function<std::size_t()> call; ///< returns the inputs that it took
    double share = 1;                  ///< its inputs for each input of the whole
};

struct contender {
    std::string name;
    std::vector<step> steps;
};

/// Seconds per input for each contender: the best of `rounds` turns, taken in rotation so
/// that a noisy spell hurts all alike.
std::vector<double> time_each(const std::vector<contender>& contenders, int rounds);

contender fastest(const std::vector<contender>& contenders);

struct verdict {
    double rejection_db; ///< the least, over all tones
    bool meets_spec;
};

/// Prints the rows that the user asked for, and remembers whether an output was wrong.
class report
{
public:
    explicit report(std::string word) : d_word(std::move(word)) {}

    bool wants(const std::string& work) const
    {
        return work.find(d_word) != std::string::npos;
    }

    /// For what takes too long to be part of the whole.
    bool was_asked_for(const std::string& work) const { return work == d_word; }

    /// Times us against the fastest of the peers. `target` is 0 where none is set.
    void race(const std::string& work,
              const step& ours,
              std::vector<contender> peers,
              double target,
              const verdict& checked,
              const load& each_input = {});

    /// Remembers a miss, and returns the words that mark its row.
    const char* verdict_on(bool meets_spec);

    bool all_met_their_specs() const { return d_all_met; }

private:
    std::string d_word;
    bool d_has_heading = false;
    bool d_all_met = true;
};

void race_conversions(report& table);
void race_banks(report& table);
void race_trees(report& table);
void race_operations(report& table);
void race_flowgraphs(const report& table);
void show_delays(const report& table);
void show_limits(const report& table);
void show_inputs(const report& table);
void check_cost_model(const report& table);
void sweep_ratios(report& table);

} // namespace bench
