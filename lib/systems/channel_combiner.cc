// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/checks.h"
#include "systems/converter_state.h"
#include "systems/free_bank_state.h"

#include <volk/volk.h>

namespace gr::multirate::core {

namespace {

constexpr double longest_skew = 10;     // seconds between a combiner's inputs
constexpr double most_queued = 1 << 25; // samples, over all ports

/// What one thread's channels add up to, within a block.
struct partial_sums {
    explicit partial_sums(size_t size) : spectrum(size), samples(size) {}

    kernels::complex_buffer spectrum; ///< of the subbands
    kernels::complex_buffer samples;  ///< of the plain converters
    bool has_spectrum = false;
    bool has_samples = false;
};

/// Outputs that lie within one block.
struct piece {
    std::vector<partial_sums> parts; ///< one for each thread
    sample_index first = 0;
    size_t count = 0;
};

} // namespace

struct channel_combiner::engine final : state {
    engine(double samp_rate,
           const std::vector<channel>& channels,
           const free_bank_options& options)
        : state({ samp_rate, true, false }, channels, options),
          fft(kernels::selected(), grid.size, kernels::direction::inverse),
          pieces(blocks_in_a_row(), { { crew.size(), partial_sums(grid.size) } }),
          scratch(crew.size(), kernels::complex_buffer(grid.size))
    {
        check_range("lookback", options.lookback, 0, 0, "for a channel_combiner");
    }

    void empty_queues() override
    {
        state::empty_queues();
        output.reset();
    }

    void restart(sample_index time) override
    {
        position = time;
        for (port& each : ports) {
            each.discarded = time;
            if (each.channel)
                start(each, each.channel->rate.ceil(time));
        }
    }

    sample_index retune_time(const free_channel& /*target*/) const override
    {
        return position;
    }

    /// Makes the port's next input this sample of the time base.
    void start(port& place, sample_index index)
    {
        free_channel& occupant = *place.channel;
        place.queue.drop(place.queue.size());
        occupant.start_index = index;
        occupant.start_position = place.queue.given();
        occupant.end.reset();
        tune(occupant);
        sample_index first = position;
        if (occupant.band) {
            first = grid.start(grid.block_at(position)) / occupant.band->decimation();
            occupant.window->restart(first, first);
        }
        occupant.converter.seek(index, first + occupant.delay);
    }

    static sample_index inputs_end(const port& place)
    {
        return place.channel->start_index +
               static_cast<sample_index>(place.queue.given() -
                                         place.channel->start_position);
    }

    /// The wideband time up to which the port's input so far decides the output.
    sample_index reach(const port& place) const
    {
        const free_channel& occupant = *place.channel;
        const sample_index known =
            occupant.converter.rate().ceil(inputs_end(place)) - occupant.delay;
        const sample_index time =
            occupant.band ? known * occupant.band->decimation() - grid.margin() : known;
        return shares ? grid.block_at(time) * grid.hop() : time;
    }

    /// Writes the converter's outputs, without its delay, from `first` up to `end`.
    static void pull(port& place, sample_index first, sample_index end, float* to)
    {
        free_channel& occupant = *place.channel;
        const auto count = static_cast<size_t>(end - first);
        auto done = static_cast<size_t>(
            std::min(occupant.converter.next_output() - occupant.delay, end) - first);
        std::fill_n(to, complex_width * done, 0.0f); // before the channel began
        const auto made = occupant.converter.process(place.queue.front(),
                                                     place.queue.size(),
                                                     to + complex_width * done,
                                                     count - done);
        place.queue.drop(made.consumed);
        done += made.produced;
        if (done < count) // after it ended
            occupant.converter.process(
                nullptr, count, to + complex_width * done, count - done);
    }

    /// Adds a channel's part of a piece to a thread's sums.
    void add_channel(port& place, piece& outputs, size_t share)
    {
        partial_sums& into = outputs.parts[share];
        if (!place.channel->band) {
            const bool is_first = !std::exchange(into.has_samples, true);
            pull(place,
                 outputs.first,
                 outputs.first + static_cast<sample_index>(outputs.count),
                 reinterpret_cast<float*>(
                     (is_first ? into.samples : scratch[share]).data()));
            if (!is_first)
                add(scratch[share], outputs.count, into.samples.data());
            return;
        }
        if (!std::exchange(into.has_spectrum, true))
            std::fill(into.spectrum.begin(), into.spectrum.end(), std::complex<float>());
        const sample_index index = grid.block_at(outputs.first);
        subband& band = *place.channel->band;
        sample_buffer& window = *place.channel->window;
        window.discard_before(grid.start(index) / band.decimation());
        const sample_index first = window.end();
        const sample_index end =
            (grid.start(index) + static_cast<sample_index>(grid.size)) /
            band.decimation();
        pull(place, first, end, window.append(end - first));
        band.insert(window.view(), index, into.spectrum);
    }

    static void
    add(const kernels::complex_buffer& term, size_t count, std::complex<float>* sum)
    {
        volk_32fc_x2_add_32fc(sum, sum, term.data(), count);
    }

    /// Joins the threads' sums, and empties them.
    void write_outputs(piece& outputs, size_t share, std::complex<float>* to)
    {
        partial_sums* whole = nullptr;
        for (partial_sums& each : outputs.parts) {
            if (!std::exchange(each.has_spectrum, false))
                continue;
            if (whole)
                add(each.spectrum, grid.size, whole->spectrum.data());
            else
                whole = &each;
        }
        if (whole) {
            fft(whole->spectrum, scratch[share]);
            const sample_index skipped =
                outputs.first - grid.start(grid.block_at(outputs.first));
            std::copy_n(&scratch[share][skipped], outputs.count, to);
        } else {
            std::fill_n(to, outputs.count, std::complex<float>());
        }
        for (partial_sums& each : outputs.parts)
            if (std::exchange(each.has_samples, false))
                add(each.samples, outputs.count, to);
    }

    /// Computes the first `count` pieces, which end at `end`.
    void compute_pieces(size_t count, sample_index end)
    {
        for_each_channel([&](size_t share, port& place) {
            for (size_t n = 0; n < count; ++n)
                add_channel(place, pieces[n], share);
        });
        std::complex<float>* to = output.append(end - position);
        crew.run([&](size_t share) {
            for (size_t n = share; n < count; n += crew.size())
                write_outputs(pieces[n], share, to + (pieces[n].first - position));
        });
        position = end;
    }

    /// The wideband time up to which all inputs so far decide the output.
    sample_index decided() const
    {
        sample_index end = INT64_MAX;
        sample_index last = position; // where the output ends, once all inputs have
        for (const port& each : ports) {
            if (!each.channel)
                continue;
            const auto& input_end = each.channel->end;
            end = input_end ? end : std::min(end, reach(each));
            last = std::max(last,
                            input_end ? each.channel->rate.inverse().ceil(*input_end)
                                      : INT64_MAX);
        }
        return std::min(end, last);
    }

    /// The wideband time at which it is to pause.
    sample_index pause_time() const
    {
        if (!pause)
            return INT64_MAX;
        const sample_index time =
            position +
            static_cast<sample_index>(std::min<std::uint64_t>(*pause, INT64_MAX / 2)) -
            static_cast<sample_index>(output.given());
        return shares ? grid.block_at(time) * grid.hop() : time;
    }

    /// Computes block by block, until `enough` outputs wait or the input runs out.
    void compute(size_t enough)
    {
        if (output.size() >= enough)
            return;
        const sample_index limit = std::min(decided(), pause_time());
        while (output.size() < enough && position < limit) {
            size_t count = 0;
            sample_index end = position;
            while (count < pieces.size() && end < limit &&
                   output.size() + static_cast<size_t>(end - position) < enough) {
                piece& next = pieces[count++];
                next.first = end;
                end = std::min(limit, (grid.block_at(end) + 1) * grid.hop());
                next.count = static_cast<size_t>(end - next.first);
            }
            compute_pieces(count, end);
        }
        stalled = output.size() < enough;
    }

    sample_index position = 0; ///< of the next output to compute
    std::optional<std::uint64_t> pause;
    bool stalled = false;
    sample_queue output;
    kernels::fft fft;
    std::vector<piece> pieces;
    std::vector<kernels::complex_buffer> scratch; ///< one for each thread
};

channel_combiner::channel_combiner(double samp_rate,
                                   const std::vector<channel>& channels,
                                   const free_bank_options& options)
    : free_bank(std::make_unique<engine>(samp_rate, channels, options))
{
}

channel_combiner::engine& channel_combiner::inner() const
{
    return static_cast<engine&>(*d_state);
}

std::size_t channel_combiner::add_channel(designed_channel designed,
                                          std::optional<std::int64_t> port)
{
    engine& bank = inner();
    const size_t index = bank.place(std::move(designed), port);
    const free_channel& occupant = *bank.ports[index].channel;
    // Its filters ring before its first sample, and none of that may be cut off.
    const sample_index ringing =
        occupant.band ? bank.grid.margin() + occupant.delay * occupant.band->decimation()
                      : occupant.delay;
    bank.start(bank.ports[index],
               bank.position == 0 ? 0 : occupant.rate.ceil(bank.position + ringing));
    return index;
}

void channel_combiner::write(std::int64_t port,
                             const std::complex<float>* input,
                             std::size_t count)
{
    state::port& place = inner().port_at(port);
    if (place.channel && !place.channel->end) {
        std::copy_n(input, count, place.queue.append(count));
        return;
    }
    place.queue.pass(count);
    if (inner().occupied > 0)
        place.discarded = std::max(place.discarded, inner().position) +
                          static_cast<sample_index>(count);
}

std::size_t channel_combiner::room(std::int64_t port) const
{
    const engine& bank = inner();
    const state::port& place = inner().port_at(port);
    if (bank.occupied == 0)
        return SIZE_MAX;
    // Ports that share a source arrive apart, and refusing one would block the one
    // awaited.
    const double seconds = bank.stalled ? longest_skew : 2 * bank.latency;
    const double most = most_queued / static_cast<double>(bank.ports.size());
    const bool is_live = place.channel && !place.channel->end;
    const double rate = is_live ? place.channel->wanted.rate : bank.stream.rate;
    const auto enough =
        static_cast<size_t>(std::max(std::min(seconds * rate, most), 8192.0));
    // An idle port is paced by the output, or a source with no clock would spin.
    const size_t held = is_live
                            ? place.queue.size()
                            : std::max<sample_index>(place.discarded - bank.position, 0);
    return std::max<size_t>(enough - std::min(enough, held), starved(port) ? 8192 : 0);
}

bool channel_combiner::ended() const
{
    const auto& all = inner().ports;
    return inner().occupied > 0 &&
           std::all_of(all.begin(), all.end(), [](const state::port& each) {
               return !each.channel || each.channel->end;
           });
}

bool channel_combiner::starved(std::int64_t port) const
{
    const state::port& place = inner().port_at(port);
    return place.channel && !place.channel->end &&
           inner().reach(place) <= inner().position;
}

void channel_combiner::end_input(std::int64_t port)
{
    state::port& place = inner().port_at(port);
    if (place.channel && !place.channel->end)
        place.channel->end = engine::inputs_end(place);
}

void channel_combiner::pause_at(std::optional<std::uint64_t> output)
{
    inner().pause = output;
}

bool channel_combiner::is_paused() const
{
    const engine& bank = inner();
    return bank.pause && (bank.occupied == 0 || bank.pause_time() <= bank.position);
}

std::size_t channel_combiner::available(std::size_t enough)
{
    inner().compute(enough);
    return inner().output.size();
}

std::size_t channel_combiner::read(std::complex<float>* output, std::size_t capacity)
{
    available(capacity);
    return inner().output.take(output, capacity);
}

void channel_combiner::flush()
{
    for (size_t port = 0; port < ports(); ++port)
        end_input(static_cast<std::int64_t>(port));
    pause_at();
    available();
    inner().restart(0);
}

std::uint64_t channel_combiner::input_position(std::int64_t port) const
{
    return inner().port_at(port).queue.given();
}
std::uint64_t channel_combiner::output_position() const { return inner().output.taken(); }

std::optional<landing> channel_combiner::landing_of(std::int64_t port,
                                                    std::uint64_t input_index) const
{
    const designed_channel& occupant = inner().port_at(port).channel;
    if (!occupant || input_index < occupant->start_position)
        return {};
    landing place = nearest_output(
        occupant->start_index +
            static_cast<sample_index>(input_index - occupant->start_position),
        occupant->rate.inverse());
    place.output += static_cast<sample_index>(inner().output.given()) - inner().position;
    place.shift = -occupant->wanted.center_freq;
    return place;
}

} // namespace gr::multirate::core
