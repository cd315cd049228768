// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/api.h>
#include <gnuradio/multirate/core/plan.h>
#include <gnuradio/multirate/core/sample_format.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

namespace gr::multirate::core {

/// One of the streams that share a bank's frames.
struct bank_band {
    std::size_t samples = 1; ///< in each frame
    double delay =
        0; ///< in the band's samples if it is an output, and otherwise in the output's
    double center_freq = 0;         ///< in Hz, in the wideband stream
    bool inverted = false;          ///< a real band whose spectrum is upside down
    double zero_freq = center_freq; ///< what is 0 Hz in the band: a real band's edge
};

/// Where an input goes.
struct landing {
    std::int64_t output; ///< the nearest; of two, the later
    double
        lateness; ///< in inputs, from that input to the time that the output stands for
    double ratio; ///< outputs for each input there
    double shift = 0; ///< in Hz: what is 0 Hz at the output was this at the input
};

/// A change that needs no new filter. What is not given stays as it is.
struct adjustment {
    std::optional<double> center_freq = {}; ///< Hz; for SSB, the carrier
    std::optional<double> ramp = {};        ///< of that frequency, in Hz per second
    std::optional<std::string> sideband = {};
    std::optional<double> ratio = {}; ///< of a variable_resampler
    std::optional<double> slew = {};  ///< how fast it gets there, per second
    std::optional<double> delay = {}; ///< of a fractional_delay, in samples

    bool is_empty() const
    {
        return !center_freq && !ramp && !sideband && !ratio && !slew && !delay;
    }
};

/// The streaming verbs of every system with one input and one output.
///
/// Nothing is held back: n inputs have produced ceil(n * out_rate / in_rate) outputs, and
/// output k is the input at time (k - delay()) / out_rate. Streaming allocates nothing.
/// Use an object from one thread at a time. Input and output must not overlap.
class MULTIRATE_CORE_API converter
{
public:
    struct progress {
        std::size_t consumed;
        std::size_t produced;
    };

    converter(converter&& other) noexcept;
    converter& operator=(converter&& other) noexcept;
    virtual ~converter();

    /// Takes all the input, and returns the number of outputs: output_count(count).
    template <class In, class Out>
    std::size_t process(const In* input, std::size_t count, Out* output)
    {
        return process(input, count, output, SIZE_MAX).produced;
    }

    /// Takes as much input as `capacity` outputs allow. If one input makes more outputs
    /// than fit, the next call starts with the rest, even if it has no input.
    template <class In, class Out>
    progress
    process(const In* input, std::size_t count, Out* output, std::size_t capacity)
    {
        require_format("input", format_v<In>, input_format());
        require_format("output", format_v<Out>, output_format());
        return process_items(input, count, output, capacity);
    }

    /// Ends the stream, and returns the outputs that the delay still owes: flush_count(),
    /// or as many of them as fit. After the last one the converter is reset.
    template <class Out>
    std::size_t flush(Out* output, std::size_t capacity = SIZE_MAX)
    {
        require_format("output", format_v<Out>, output_format());
        return flush_items(output, capacity);
    }

    /// The same two, for callers that know the formats only at run time.
    progress process_items(const void* input,
                           std::size_t count,
                           void* output,
                           std::size_t capacity);
    std::size_t flush_items(void* output, std::size_t capacity);

    /// The outputs that this many more inputs will produce.
    std::size_t output_count(std::size_t inputs) const;
    std::size_t flush_count() const;

    void reset() { seek(0); }

    /// Continues at this input, as if all before it were 0. Once the filters have filled,
    /// 2 * plan().delay + 1 outputs later, the output is that of a single pass.
    void seek(std::uint64_t position);

    /// Retunes with no step in phase, where input `at` reaches the mixer, or else at the
    /// mixer's next sample. Returns false if that changed nothing. After a reset or a
    /// seek, it is as if the last tuning had always held.
    virtual bool adjust(const adjustment& change, std::optional<std::int64_t> at);
    /// Throws what adjust() would.
    virtual void check(const adjustment& change) const;

    /// An aligned converter skips its first plan().delay outputs, so delay() is 0 and a
    /// flushed stream has ceil(n * out_rate / in_rate) outputs. This resets it. Where the
    /// phase is not linear, delay() keeps the fraction that cannot be skipped.
    void set_aligned(bool aligned);
    bool aligned() const;

    /// In output samples; a whole number, for linear phase from a spec.
    double delay() const;

    /// The seconds from an input to its output, which alignment cannot change.
    double latency() const;

    const core::plan& plan() const;

    std::uint64_t input_position() const;
    std::uint64_t output_position() const;

    /// The output nearest to where this input goes; of two, the later.
    std::uint64_t output_index(std::uint64_t input_index) const;

    /// out_rate / in_rate, exactly.
    std::uint64_t interpolation() const;
    std::uint64_t decimation() const;

    /// The samples in one input, and in one output: 1, except on a bank's narrow side.
    std::size_t input_frame() const;
    std::size_t output_frame() const;

    /// What a bank's frames hold, in order. Other converters have no bands.
    const std::vector<bank_band>& bands() const;
    std::vector<double> center_freqs() const;
    /// Whether the bands are the output, and whether they are the input.
    bool splits() const;
    bool joins() const;

    /// As delay() and output_index(), for one band, and in that band's own samples on its
    /// side.
    double delay(std::int64_t band) const;
    std::uint64_t output_index(std::uint64_t input_index, std::int64_t band) const;

    sample_format input_format() const;
    sample_format output_format() const;

    /// The threads that share a long call: 1, unless a bank was given more.
    std::size_t threads() const;

protected:
    friend class live_converter;
    struct MULTIRATE_CORE_HIDDEN state;

    explicit converter(std::unique_ptr<state> built);
    converter(core::plan chosen, sample_format format);
    converter(core::plan chosen, sample_format input, sample_format output);

    std::size_t checked_band(std::int64_t band) const;

    std::unique_ptr<state> d_state;
};

} // namespace gr::multirate::core
