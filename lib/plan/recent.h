// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <list>
#include <mutex>

namespace gr::multirate::core {

/// The last few results of a slow, repeatable computation, for any thread. Many channels,
/// rows or pieces of a recording ask for one plan.
template <class Key, class Value>
class recent
{
public:
    template <class Compute>
    Value get(const Key& key, Compute compute)
    {
        std::unique_lock lock(d_mutex);
        const auto found =
            std::find_if(d_entries.begin(), d_entries.end(), [&](const auto& entry) {
                return entry.first == key;
            });
        if (found != d_entries.end()) {
            d_entries.splice(d_entries.begin(), d_entries, found);
            return found->second;
        }
        lock.unlock();
        Value value = compute();
        lock.lock();
        d_entries.emplace_front(key, value);
        if (d_entries.size() > capacity)
            d_entries.pop_back();
        return value;
    }

private:
    static constexpr std::size_t capacity = 64;

    std::mutex d_mutex;
    std::list<std::pair<Key, Value>> d_entries;
};

} // namespace gr::multirate::core
