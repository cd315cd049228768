// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

namespace gr::multirate {

/// Does jobs in order on a thread of its own, which starts with the first. Messages
/// arrive on the streaming thread, and that must not wait for a filter to be designed.
class worker
{
public:
    worker() = default;
    worker(const worker&) = delete;
    worker& operator=(const worker&) = delete;

    /// Finishes the current job, and drops the rest.
    ~worker()
    {
        {
            const std::lock_guard lock(d_mutex);
            d_closing = true;
        }
        d_changed.notify_one();
        if (d_thread.joinable())
            d_thread.join();
    }

    /// The job must not throw.
    void post(std::function<void()> job)
    {
        const std::lock_guard lock(d_mutex);
        d_jobs.push_back(std::move(job));
        if (!d_thread.joinable())
            d_thread = std::thread([this] { serve(); });
        d_changed.notify_one();
    }

    /// The future has the job's result, or what it threw.
    template <class Job>
    auto result_of(Job job)
    {
        const auto task =
            std::make_shared<std::packaged_task<decltype(job())()>>(std::move(job));
        auto result = task->get_future();
        post([task] { (*task)(); });
        return result;
    }

    std::size_t waiting()
    {
        const std::lock_guard lock(d_mutex);
        return d_jobs.size();
    }

private:
    void serve()
    {
        std::unique_lock lock(d_mutex);
        for (;;) {
            d_changed.wait(lock, [&] { return d_closing || !d_jobs.empty(); });
            if (d_closing)
                return;
            const std::function<void()> job = std::move(d_jobs.front());
            d_jobs.pop_front();
            lock.unlock();
            job();
            lock.lock();
        }
    }

    std::mutex d_mutex;
    std::condition_variable d_changed;
    std::deque<std::function<void()>> d_jobs;
    bool d_closing = false;
    std::thread d_thread;
};

} // namespace gr::multirate
