// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/crew.h"

#include "design/checks.h"

#include <chrono>
#include <utility>

namespace gr::multirate::core {
namespace {

constexpr double most_threads = 256;
// Waking a thread takes about as long, and within a call the next job comes sooner.
constexpr std::chrono::microseconds spin_time{ 100 };

std::size_t checked(std::int64_t threads)
{
    check_range("threads", static_cast<double>(threads), 1, most_threads);
    return threads;
}

} // namespace

crew::crew(std::int64_t threads) : d_claimed(checked(threads))
{
    try {
        for (std::size_t share = 1; share < size(); ++share)
            d_helpers.emplace_back([this, share] { serve(share); });
    } catch (...) {
        dismiss();
        throw;
    }
}

void crew::dismiss()
{
    d_closing = true;
    wake_sleepers();
    for (std::thread& helper : d_helpers)
        helper.join();
}

template <class Condition>
void crew::await(Condition is_met)
{
    const auto deadline = std::chrono::steady_clock::now() + spin_time;
    while (!is_met()) {
        if (std::chrono::steady_clock::now() > deadline) {
            std::unique_lock lock(d_mutex);
            d_changed.wait(lock, is_met);
            return;
        }
        std::this_thread::yield();
    }
}

void crew::wake_sleepers()
{
    const std::lock_guard lock(d_mutex); // or one that has just looked could miss this
    d_changed.notify_all();
}

void crew::share_out(std::function<void(std::size_t)> job)
{
    d_job = std::move(job);
    d_unfinished = size();
    const std::uint64_t round = ++d_round;
    wake_sleepers();
    for (std::size_t share = 0; share < size(); ++share)
        attempt(share, round);
    await([this] { return d_unfinished == 0; });
    if (d_failure)
        std::rethrow_exception(std::exchange(d_failure, nullptr));
}

void crew::attempt(std::size_t share, std::uint64_t round)
{
    if (std::uint64_t last = round - 1;
        !d_claimed[share].compare_exchange_strong(last, round))
        return;
    try {
        d_job(share);
    } catch (...) {
        const std::lock_guard lock(d_mutex);
        d_failure = std::current_exception();
    }
    if (--d_unfinished == 0)
        wake_sleepers();
}

void crew::serve(std::size_t share)
{
    for (std::uint64_t seen = 0;;) {
        await([&] { return d_closing || d_round != seen; });
        if (d_closing)
            return;
        seen = d_round;
        attempt(share, seen);
    }
}

} // namespace gr::multirate::core
