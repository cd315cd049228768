// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/checks.h"
#include "systems/converter_state.h"
#include "systems/free_bank_state.h"

namespace gr::multirate::core {
namespace {

// In samples: 1 GB, and as much again to move in.
constexpr double longest_lookback = 1 << 27;
constexpr sample_index usual_warm_up = 1 << 16;
constexpr double longest_warm_up = 1 << 22;
constexpr sample_index shortest_tile = 4096;
constexpr sample_index catch_up_rate = 8; // times the input's

sample_index checked_lookback(double seconds, double rate, double most, const char* note)
{
    check_range("lookback", seconds, 0, most, note);
    return static_cast<sample_index>(std::ceil(seconds * rate));
}

} // namespace

struct channel_bank::engine final : state {
    engine(double samp_rate,
           const std::vector<channel>& channels,
           const free_bank_options& options,
           sample_format format)
        : state({ samp_rate, false, format == sample_format::f32 }, channels, options),
          format(format), lookback(options.lookback),
          lead_in(2 * static_cast<sample_index>(grid.size)),
          tile(std::max(grid.hop(), shortest_tile) *
               static_cast<sample_index>(std::max(blocks_in_a_row(), crew.size()))),
          // A quarter more covers the time that a channel takes to design.
          kept(checked_lookback(lookback,
                                samp_rate,
                                longest_lookback / samp_rate,
                                "seconds at this samp_rate") *
                   5 / 4 +
               lead_in + warm_up()),
          history(kept * 8 / 5 + 4 * tile, width_of(format)),
          fft(kernels::selected(), grid.size, kernels::direction::forward),
          blocks(crew.size(), kernels::complex_buffer(stream.is_real ? grid.size : 0)),
          spectra(divide_up(tile, grid.hop()), kernels::complex_buffer(grid.size))
    {
    }

    void restart(sample_index position) override
    {
        origin = position;
        history.restart(position - lead_in, position);
        for (port& each : ports)
            if (each.channel)
                start(each, position);
    }

    sample_index retune_time(const free_channel& target) const override
    {
        return target.fed;
    }

    /// The first that the input does not yet cover.
    sample_index next_block() const
    {
        return grid.block_at(history.end() - grid.margin());
    }

    /// Older samples, which fill the filters of a new channel like the first ones.
    sample_index warm_up() const
    {
        return std::max(static_cast<sample_index>(
                            std::min(2 * latency * stream.rate, longest_warm_up)),
                        usual_warm_up);
    }

    sample_index earliest_start() const
    {
        return std::max(origin, history.view().begin + lead_in);
    }

    /// Begins a channel at a wideband time, or later if the input that would fill its
    /// filters is gone.
    void start(port& place, sample_index time)
    {
        free_channel& occupant = *place.channel;
        const sample_index filling =
            std::max(occupant.rate.inverse().ceil(occupant.delay + 1), grid.margin());
        if (earliest_start() > origin)
            time = std::max(time, earliest_start() + filling);
        occupant.start_index = occupant.rate.ceil(time);
        occupant.start_position = place.queue.given();
        occupant.limit = INT64_MAX;
        tune(occupant);
        occupant.fed = std::min(std::max(time - filling, origin), history.end());
        if (occupant.band) // its filter rings before the stream begins
            occupant.fed = grid.block_at(occupant.fed - grid.margin()) * grid.hop();
        occupant.converter.seek(occupant.fed /
                                    (occupant.band ? occupant.band->decimation() : 1),
                                occupant.start_index + occupant.delay);
    }

    /// Feeds a channel that is behind with about `most` samples of the kept input.
    void catch_up(port& place, sample_index most, size_t share = 0)
    {
        free_channel& occupant = *place.channel;
        const sample_index end =
            occupant.fed + std::min(most, history.end() - occupant.fed);
        if (!occupant.band) {
            feed(
                place,
                { history.view().at(occupant.fed), occupant.fed, end, width_of(format) });
            occupant.fed = end;
            return;
        }
        for (sample_index b = grid.block_at(occupant.fed);
             b < next_block() && occupant.fed < end;
             ++b, occupant.fed += grid.hop())
            feed(place, occupant.band->extract(transform(b, share, spectra[share]), b));
    }

    static void feed(port& place, const sample_view& input)
    {
        chain& converter = place.channel->converter;
        const sample_index end =
            converter.rate().ceil(converter.consumed() + input.end - input.begin);
        const auto count = static_cast<size_t>(std::max<sample_index>(
            std::min(end, place.channel->limit) - converter.next_output(), 0));
        converter.process(input.data,
                          input.end - input.begin,
                          reinterpret_cast<float*>(place.queue.append(count)),
                          count);
    }

    const kernels::complex_buffer&
    transform(sample_index index, size_t share, kernels::complex_buffer& spectrum)
    {
        const float* samples = history.view().at(grid.start(index));
        if (stream.is_real)
            std::copy_n(samples, grid.size, blocks[share].begin());
        fft(stream.is_real ? blocks[share].data()
                           : reinterpret_cast<const std::complex<float>*>(samples),
            spectrum.data());
        return spectrum;
    }

    /// Gives the blocks from `first` on to the subbands that are up to date.
    void share_blocks(sample_index first)
    {
        const auto count = static_cast<size_t>(next_block() - first);
        const auto block = [&](size_t n) { return first + static_cast<sample_index>(n); };
        crew.run([&](size_t share) {
            for (size_t n = share; n < count; n += crew.size())
                transform(block(n), share, spectra[n]);
        });
        for_each_channel([&](size_t, port& place) {
            free_channel& occupant = *place.channel;
            for (size_t n = 0; occupant.band && n < count; ++n) {
                if (occupant.fed == block(n) * grid.hop()) {
                    feed(place, occupant.band->extract(spectra[n], block(n)));
                    occupant.fed += grid.hop();
                }
            }
        });
    }

    /// Takes samples `first` to `first + count - 1`, at most a tile. A null input is
    /// zeros.
    void take(const void* input, size_t first, size_t count)
    {
        if (history.room() < count) {
            const sample_index oldest = history.end() - kept;
            for (port& each : ports)
                if (each.channel && each.channel->fed < oldest + lead_in)
                    catch_up(each, oldest + lead_in - each.channel->fed);
            history.discard_before(oldest);
        }
        const sample_index first_block = next_block();
        to_floats(format, input, first, count, history.append(count));
        if (shares && first_block < next_block())
            share_blocks(first_block);
        for_each_channel([&](size_t share, port& place) {
            // Plain converters take all their input this way.
            catch_up(place, catch_up_rate * static_cast<sample_index>(count), share);
        });
    }

    const sample_format format;
    const double lookback;      ///< seconds
    const sample_index lead_in; ///< what the blocks around a start reach back over
    const sample_index tile;
    const sample_index kept;
    sample_index origin = 0; ///< of the stream
    sample_buffer history;
    kernels::fft fft;
    std::vector<kernels::complex_buffer> blocks;  ///< of real input, one for each thread
    std::vector<kernels::complex_buffer> spectra; ///< for all the blocks of a tile
};

channel_bank::channel_bank(double samp_rate,
                           const std::vector<channel>& channels,
                           const free_bank_options& options,
                           sample_format input)
    : free_bank(
          std::make_unique<engine>(samp_rate, channels, options, check_input(input)))
{
}

channel_bank::engine& channel_bank::inner() const
{
    return static_cast<engine&>(*d_state);
}

std::size_t channel_bank::add_channel(designed_channel designed,
                                      std::optional<std::int64_t> port,
                                      std::optional<std::uint64_t> start,
                                      bool gradually)
{
    const std::uint64_t time =
        std::clamp(start.value_or(start_for()), earliest_start(), input_position());
    const size_t index = inner().place(std::move(designed), port);
    inner().start(inner().ports[index], static_cast<sample_index>(time));
    if (!gradually)
        inner().catch_up(inner().ports[index], INT64_MAX);
    return index;
}

std::uint64_t channel_bank::reached(std::int64_t port) const
{
    const free_channel& occupant = inner().occupant(port);
    const auto made = static_cast<sample_index>(inner().ports[port].queue.given() -
                                                occupant.start_position);
    return occupant.rate.inverse().divide(occupant.start_index + made).quotient;
}

std::uint64_t channel_bank::start_for(std::optional<double> lookback) const
{
    const engine& bank = inner();
    const sample_index back = checked_lookback(lookback.value_or(bank.lookback),
                                               bank.stream.rate,
                                               bank.lookback,
                                               "seconds (the bank's own lookback)");
    return std::max(bank.history.end() - back, bank.origin);
}

void channel_bank::process_items(const void* input, std::size_t count)
{
    const auto tile = static_cast<size_t>(inner().tile);
    for (size_t done = 0; done < count; done += tile)
        inner().take(input, done, std::min(tile, count - done));
}

void channel_bank::flush()
{
    engine& bank = inner();
    for (state::port& each : bank.ports)
        if (each.channel)
            each.channel->limit =
                each.channel->rate.ceil(bank.history.end()) + each.channel->delay;
    for (const state::port& each : bank.ports)
        while (each.channel &&
               each.channel->converter.next_output() < each.channel->limit)
            bank.take(nullptr, 0, bank.tile);
    bank.restart(0);
}

std::size_t channel_bank::available(std::int64_t port) const
{
    return inner().port_at(port).queue.size();
}

std::size_t
channel_bank::read(std::int64_t port, std::complex<float>* output, std::size_t capacity)
{
    return inner().port_at(port).queue.take(output, capacity);
}

std::uint64_t channel_bank::input_position() const { return inner().history.end(); }
std::uint64_t channel_bank::output_position(std::int64_t port) const
{
    return inner().port_at(port).queue.taken();
}
std::uint64_t channel_bank::earliest_start() const { return inner().earliest_start(); }
sample_format channel_bank::input_format() const { return inner().format; }

std::optional<landing> channel_bank::landing_of(std::int64_t port,
                                                std::uint64_t input_index) const
{
    const designed_channel& occupant = inner().port_at(port).channel;
    if (!occupant)
        return {};
    landing place =
        nearest_output(static_cast<sample_index>(input_index), occupant->rate);
    if (place.output < occupant->start_index)
        return {};
    place.output +=
        static_cast<sample_index>(occupant->start_position) - occupant->start_index;
    place.shift = occupant->wanted.center_freq;
    return place;
}

} // namespace gr::multirate::core
