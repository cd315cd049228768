// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/channel.h>
#include <gnuradio/multirate/core/converter.h>

#include <memory>
#include <vector>

// Banks of free channels, which share one transform of the wideband stream. All streams
// are aligned, on one time base: sample k of a channel is at time k / rate, and wideband
// sample n at n / samp_rate. Use an object from one thread at a time, except for
// design().
namespace gr::multirate::core {

struct free_bank_options {
    /// The places that channels can occupy. If not given, there are as many as are
    /// needed.
    std::optional<std::int64_t> ports = {};
    /// In seconds. Blocks are made short enough for latency() to stay within it. A
    /// channel whose own filters leave no time for a block runs without blocks.
    std::optional<double> max_latency = {};
    /// The seconds of input that a channel_bank keeps for channels added later.
    double lookback = 0;
    /// The threads that share the channels, the caller's included: 1 to 256. Their number
    /// changes the output by rounding only.
    std::int64_t threads = 1;
};

struct free_channel;

/// A channel with its filters, ready to be added to the bank that designed it.
using designed_channel = std::unique_ptr<free_channel, void (*)(free_channel*)>;

/// What a channel_bank and a channel_combiner have in common. A change to one channel
/// alters no sample of the others.
class MULTIRATE_CORE_API free_bank
{
public:
    free_bank(free_bank&& other) noexcept;
    free_bank& operator=(free_bank&& other) noexcept;
    virtual ~free_bank();

    /// The slow part of adding a channel. Another thread may be streaming meanwhile.
    designed_channel design(const channel& wanted) const;

    /// For channels that will replace all of the present ones, which decides whether they
    /// share.
    std::vector<designed_channel>
    design_all(const std::vector<std::optional<channel>>& wanted) const;

    /// Takes effect at the next block, with no step in phase. Returns the wideband sample
    /// at which it does, unless nothing changed.
    std::optional<std::uint64_t> set_center_freq(std::int64_t port, double center_freq);

    /// Throws if set_center_freq() would, even with a channel on the port.
    void check_center_freq(std::int64_t port, double center_freq) const;

    /// The channel ends with the samples that have already been computed.
    void remove_channel(std::int64_t port);

    std::size_t ports() const;

    /// Empty if the port is idle.
    std::optional<channel> channel_at(std::int64_t port) const;
    std::vector<std::optional<channel>> channels() const;
    const core::plan& plan(std::int64_t port) const;

    /// Where the channel on this port began: sample start_index() of the time base, which
    /// is sample start_position() of all that has passed through the port.
    std::uint64_t start_index(std::int64_t port) const;
    std::uint64_t start_position(std::int64_t port) const;

    /// The channel's rate over samp_rate, exactly.
    std::uint64_t interpolation(std::int64_t port) const;
    std::uint64_t decimation(std::int64_t port) const;

    static constexpr double delay() { return 0; }

    /// The longest wait from an input to its output in any channel, in seconds.
    double latency() const;

    void reset() { seek(0); }

    /// Continues at this wideband sample, as if all before it were 0, and empties the
    /// queues. latency() later, the output is that of a single pass.
    void seek(std::uint64_t position);

protected:
    struct MULTIRATE_CORE_HIDDEN state;

    explicit free_bank(std::unique_ptr<state> built);

    std::unique_ptr<state> d_state;
};

/// Cuts channels out of a wideband stream. Each equals an aligned ddc, within its spec.
/// Outputs wait in a queue for each port until they are read.
class MULTIRATE_CORE_API channel_bank : public free_bank
{
public:
    channel_bank(double samp_rate,
                 const std::vector<channel>& channels,
                 const free_bank_options& options = {},
                 sample_format input = sample_format::cf32);

    /// Puts the channel on `port`, or on the first idle one, and returns that. It starts
    /// at wideband sample `start`, by default start_for(), or as near as the kept input
    /// allows.
    /// With `gradually` it catches up over the next calls, which keeps each of them
    /// short.
    std::size_t add_channel(designed_channel designed,
                            std::optional<std::int64_t> port = {},
                            std::optional<std::uint64_t> start = {},
                            bool gradually = false);

    /// The wideband sample at which a successor would join this port's channel.
    std::uint64_t reached(std::int64_t port) const;

    /// The wideband sample `lookback` seconds ago; by default, the bank's whole
    /// look-back.
    std::uint64_t start_for(std::optional<double> lookback = {}) const;

    /// Takes all the input, which is in input_format().
    void process_items(const void* input, std::size_t count);

    template <class In>
    void process(const In* input, std::size_t count)
    {
        require_format("input", format_v<In>, input_format());
        process_items(input, count);
    }

    /// Ends the stream: n inputs have now given ceil(n * rate / samp_rate) outputs. The
    /// bank starts afresh, but its queues are kept.
    void flush();

    std::size_t available(std::int64_t port) const;
    std::size_t
    read(std::int64_t port, std::complex<float>* output, std::size_t capacity);

    std::uint64_t input_position() const;

    /// How many samples have been read from this port.
    std::uint64_t output_position(std::int64_t port) const;

    /// The position on this port nearest to an input's time, unless no channel covers it.
    std::optional<landing> landing_of(std::int64_t port, std::uint64_t input_index) const;

    /// No channel can start before this input.
    std::uint64_t earliest_start() const;

    sample_format input_format() const;

private:
    struct MULTIRATE_CORE_HIDDEN engine;
    engine& inner() const;
};

/// Adds channels into a wideband stream: the sum of an aligned duc for each. It gets as
/// far as every channel's input allows.
class MULTIRATE_CORE_API channel_combiner : public free_bank
{
public:
    channel_combiner(double samp_rate,
                     const std::vector<channel>& channels,
                     const free_bank_options& options = {});

    /// Puts the channel on `port`, or on the first idle one, and returns that. It starts
    /// as early as it can without any of it falling before the outputs already made.
    std::size_t add_channel(designed_channel designed,
                            std::optional<std::int64_t> port = {});

    /// Queues any number of samples. An idle or ended port discards them.
    void write(std::int64_t port, const std::complex<float>* input, std::size_t count);

    /// How many more samples are worth queueing, for callers that must bound their
    /// memory.
    std::size_t room(std::int64_t port) const;

    /// Whether there are channels, and all their inputs have ended.
    bool ended() const;

    /// Whether the output is waiting for this port.
    bool starved(std::int64_t port) const;

    /// The channel is silent from here on, and the others do not wait for it.
    void end_input(std::int64_t port);

    /// Computes nothing from this output on, or from the start of its block if channels
    /// share blocks, so that a change can be made there. With no argument it goes on.
    void pause_at(std::optional<std::uint64_t> output = {});
    /// Whether it has got there, or has no channels to get there with.
    bool is_paused() const;

    /// Computes what it can, until at least `enough` outputs wait, and returns how many
    /// do.
    std::size_t available(std::size_t enough = SIZE_MAX);
    std::size_t read(std::complex<float>* output, std::size_t capacity);

    /// Ends every input, so that the output lasts as long as the longest. The combiner
    /// starts afresh, but its output is kept.
    void flush();

    /// How many samples have been written to this port, and how many have been read.
    std::uint64_t input_position(std::int64_t port) const;
    std::uint64_t output_position() const;

    /// The output nearest to the time of a position on this port, unless it is idle.
    std::optional<landing> landing_of(std::int64_t port, std::uint64_t input_index) const;

private:
    struct MULTIRATE_CORE_HIDDEN engine;
    engine& inner() const;
};

} // namespace gr::multirate::core
