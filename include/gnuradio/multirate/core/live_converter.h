// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/stream_engine.h>

namespace gr::multirate::core {

/// Streams through a converter whose filters can be replaced on the way. It keeps the
/// latest input, so that a successor's filters are already full when it takes over.
class MULTIRATE_CORE_API live_converter final : public stream_engine
{
public:
    /// `system` must outlive this, and be streamed through nothing else. Unless it is
    /// `replaceable`, no input is kept.
    explicit live_converter(converter& system, bool replaceable = true);
    ~live_converter() override;

    /// Keeps enough input for this successor from now on. Returns the first input at
    /// which it has that much.
    std::uint64_t prepare_for(const converter& successor);

    /// Has a converter of the same kind make the outputs from input `at` on, which is at
    /// most the next. It is given the alignment, the tuning and the phase of the present
    /// one. An aligned stream stays on time, as nearly as the two grids of outputs allow;
    /// a causal one takes on the successor's delay.
    /// `change`, which must suit the successor, applies from the same input.
    void hand_over(converter successor, std::uint64_t at, const adjustment& change = {});
    /// An aligned converter needs more input to finish its outputs. No other successor
    /// may be named until then.
    bool is_handing_over() const { return d_successor != nullptr; }

    /// The outputs of a burst of this many inputs.
    std::uint64_t burst_outputs(std::uint64_t inputs) const;

    progress process_items(const void* input,
                           std::size_t count,
                           void* output,
                           std::size_t capacity) override;
    bool has_output() const override;
    std::uint64_t input_position() const override { return d_received; }
    std::uint64_t output_position() const override;
    landing landing_of(std::uint64_t input, std::size_t band) const override;
    std::uint64_t timing_changes() const override { return d_timing_changes; }
    void check(const adjustment& change) const override { d_system.check(change); }
    std::optional<std::uint64_t> adjust(const adjustment& change) override;
    void end_segment(ending kind) override;
    bool is_draining() const override { return d_ending.has_value(); }
    bool is_fresh() const override { return d_received == d_segment_start; }
    void reset() override;
    bool aligned() const override { return d_system.aligned(); }
    double delay() const override { return d_system.delay(); }
    const core::plan& plan() const override { return d_system.plan(); }

private:
    class MULTIRATE_CORE_HIDDEN history;
    struct MULTIRATE_CORE_HIDDEN successor;

    converter::state& inner() const { return *d_system.d_state; }
    /// The input that the converter takes next. It is behind while a successor catches
    /// up.
    std::int64_t fed() const;
    std::int64_t drain_end() const;
    std::optional<std::int64_t> succession() const;
    void take_over();
    void restart();

    converter& d_system;
    std::unique_ptr<history> d_history;
    std::unique_ptr<successor> d_successor;
    std::int64_t d_received = 0;
    std::int64_t d_segment_start = 0;
    /// What to add to the chain's own positions, to get the stream's.
    std::int64_t d_input_offset = 0;
    std::int64_t d_output_offset = 0;
    std::optional<ending> d_ending;
    std::uint64_t d_timing_changes = 0;
};

} // namespace gr::multirate::core
