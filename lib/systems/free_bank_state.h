// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/free_channels.h"
#include "stages/chain.h"
#include "stages/crew.h"
#include "stages/sample_queue.h"

#include <gnuradio/multirate/core/channel_bank.h>

#include <atomic>

namespace gr::multirate::core {

struct free_channel {
    const void* bank; ///< that designed it
    channel wanted;
    core::plan plan;
    ratio rate;         ///< over the wideband rate
    double saving;      ///< see channel_planner
    chain converter;    ///< between the channel and its subband, or the wideband stream
    sample_index delay; ///< of the converter, in its outputs
    size_t mixer;       ///< the converter's tunable stage, unless there is a subband
    std::unique_ptr<subband> band;

    sample_index start_index = 0;
    std::uint64_t start_position = 0;

    /// In a bank: the wideband time that it has been fed up to, and the first output that
    /// its converter must not make.
    sample_index fed = 0;
    sample_index limit = INT64_MAX;
    /// A combiner's subband samples for the current block, and the index after its last
    /// input.
    std::optional<sample_buffer> window = {};
    std::optional<sample_index> end = {};
};

/// The ports of a free bank, and the channels on them. The two directions derive from it.
struct free_bank::state {
    struct port {
        designed_channel channel{ nullptr, nullptr };
        sample_queue queue;
        sample_index discarded = 0; ///< by a combiner, as a wideband time
    };

    state(channel_planner::wideband stream,
          const std::vector<channel>& channels,
          const free_bank_options& options);
    virtual ~state() = default;

    /// Starts the stream, and every channel, at a wideband sample.
    virtual void restart(sample_index position) = 0;
    virtual void empty_queues();

    /// The wideband time from which a retuned subband takes effect.
    virtual sample_index retune_time(const free_channel& target) const = 0;

    designed_channel design(const channel& wanted, double others_saving) const;
    std::vector<designed_channel>
    design_all(const std::vector<std::optional<channel>>& channels) const;

    /// Returns the port that it chose.
    size_t place(designed_channel designed, std::optional<std::int64_t> wanted_port);
    void tune(free_channel& target, std::optional<sample_index> from = {}) const;
    void recount();

    port& port_at(std::int64_t index);
    free_channel& occupant(std::int64_t index);

    /// Calls visit(share, port) for each port that has a channel, on that share's thread.
    template <class Visit>
    void for_each_channel(Visit visit)
    {
        crew.run([&](size_t share) {
            for (size_t index = share; index < ports.size(); index += crew.size())
                if (ports[index].channel)
                    visit(share, ports[index]);
        });
    }

    /// Where a call is long enough, each channel takes this many blocks in a row while
    /// its filters are in the cache, and the threads meet less often.
    size_t blocks_in_a_row() const;

    core::crew crew;
    const channel_planner::wideband stream;
    const channel_planner planner;
    const block_grid grid;
    const bool has_fixed_ports;
    std::vector<port> ports;
    std::atomic<double> saving = 0; ///< of all channels together; design() reads it
    size_t occupied = 0;
    bool shares = false; ///< some channel has a subband
    double latency = 0;
};

} // namespace gr::multirate::core
