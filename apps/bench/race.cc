// SPDX-License-Identifier: GPL-3.0-or-later
#include "race.h"

#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <random>
#include <utility>

namespace bench {
namespace {

constexpr double turn_seconds = 0.001;

double seconds_per_input(const step& work)
{
    work.call(); // fills the cache
    double seconds = 0;
    std::size_t inputs = 0;
    while (seconds < turn_seconds)
        seconds += seconds_for([&] { inputs += work.call(); });
    return seconds / static_cast<double>(inputs) * work.share;
}

} // namespace

buffer noise(std::size_t count)
{
    std::minstd_rand random;
    std::uniform_real_distribution<float> part(-0.5, 0.5);
    buffer samples(count);
    for (sample& each : samples)
        each = { part(random), part(random) };
    return samples;
}

double heap_megabytes()
{
    const struct mallinfo2 heap = mallinfo2();
    return 1e-6 * static_cast<double>(heap.uordblks + heap.hblkhd);
}

double seconds_for(const std::function<void()>& work)
{
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start)
        .count();
}

std::vector<double> time_each(const std::vector<contender>& contenders, int rounds)
{
    std::vector<double> best(contenders.size(), INFINITY);
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t i = 0; i < contenders.size(); ++i) {
            double seconds = 0;
            for (const step& each : contenders[i].steps)
                seconds += seconds_per_input(each);
            best[i] = std::min(best[i], seconds);
        }
    }
    return best;
}

contender fastest(const std::vector<contender>& contenders)
{
    const std::vector<double> seconds = time_each(contenders, 4);
    return contenders[std::min_element(seconds.begin(), seconds.end()) - seconds.begin()];
}

void report::race(const std::string& work,
                  const step& ours,
                  std::vector<contender> peers,
                  double target,
                  const verdict& checked,
                  const load& each_input)
{
    if (!std::exchange(d_has_heading, true))
        std::printf("%-35s %7s %8s %6s %7s %7s %9s  %s\n",
                    "work",
                    "MS/s in",
                    "peer",
                    "ratio",
                    "target",
                    "dB down",
                    "of peak",
                    "fastest peer");
    peers.push_back({ "", { ours } });
    const std::vector<double> seconds = time_each(peers, 60);
    const auto peer = std::min_element(seconds.begin(), seconds.end() - 1);
    const double ratio = *peer / seconds.back();
    std::printf("%-35s %7.1f %8.1f %5.1fx ",
                work.c_str(),
                1e-6 / seconds.back(),
                1e-6 / *peer,
                ratio);
    std::printf(target > 0 ? "%6.1fx" : "       ", target);
    std::printf(" %7.1f %9s  %s%s%s\n",
                checked.rejection_db,
                share_of_peak(each_input, seconds.back()).c_str(),
                peers[peer - seconds.begin()].name.c_str(),
                ratio < target ? "  (below target)" : "",
                verdict_on(checked.meets_spec));
    std::fflush(stdout);
}

const char* report::verdict_on(bool meets_spec)
{
    d_all_met = d_all_met && meets_spec;
    return meets_spec ? "" : "  (MISSES THE SPEC)";
}

} // namespace bench
