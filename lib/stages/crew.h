// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace gr::multirate::core {

/// Threads that share one job at a time with their caller. Each prefers the share that it
/// had before, whose data its cache still holds; the caller takes any that a helper is
/// too late for, so a busy machine costs only the gain.
class crew
{
public:
    /// `threads` counts the caller. Throws unless it is from 1 to 256.
    explicit crew(std::int64_t threads);
    crew(const crew&) = delete;
    crew& operator=(const crew&) = delete;
    ~crew() { dismiss(); }

    std::size_t size() const { return d_claimed.size(); }

    /// Calls job(share) once for each share below size(), and waits for them all.
    template <class Job>
    void run(const Job& job)
    {
        if (size() == 1)
            job(std::size_t{ 0 });
        else // std::function holds a reference without allocating
            share_out(std::cref(job));
    }

private:
    void share_out(std::function<void(std::size_t)> job);
    void attempt(std::size_t share, std::uint64_t round);
    void serve(std::size_t share);
    void dismiss();

    template <class Condition>
    void await(Condition is_met);
    void wake_sleepers();

    std::function<void(std::size_t)> d_job;
    std::atomic<std::uint64_t> d_round = 0;
    std::vector<std::atomic<std::uint64_t>> d_claimed; ///< each share's latest round
    std::atomic<std::size_t> d_unfinished = 0;
    std::atomic<bool> d_closing = false;
    std::exception_ptr d_failure;
    std::mutex d_mutex;
    std::condition_variable d_changed;
    std::vector<std::thread> d_helpers;
};

} // namespace gr::multirate::core
