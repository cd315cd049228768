// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/channel_combiner.h>

#include "blocks/free_bank_adapter.h"

namespace gr::multirate {
namespace {

class combiner_block final
    : public free_bank_adapter<channel_combiner_cc, core::channel_combiner>
{
public:
    combiner_block(core::channel_combiner bank, double samp_rate)
        : free_bank_adapter(
              "channel_combiner", std::move(bank), streams(bank.ports()), streams(1))
    {
        d_output_clock.set_rate(samp_rate);
    }

    ~combiner_block() override { d_worker.reset(); }

    /// The scheduler can only wait for all the ports that it is given. So this looks for
    /// work itself, and with none names one empty port; news on any port brings it back
    /// here.
    void forecast(int /*outputs*/, gr_vector_int& required) override
    {
        const std::lock_guard lock(d_mutex);
        std::fill(required.begin(), required.end(), 0);
        d_bank.pause_at(next_command());
        if (d_bank.available(1) > 0 || d_bank.is_paused())
            return;
        std::optional<unsigned> awaited;
        bool can_take = false;
        for (unsigned port = 0; port < required.size(); ++port) {
            if (d_run.input_ended(*this, port))
                d_bank.end_input(port);
            else if (!run_state::has_items(*this, port))
                awaited = !awaited || d_bank.starved(port) ? port : awaited;
            else
                can_take = can_take || d_bank.room(port) > 0;
        }
        if (awaited && !can_take && !d_bank.ended())
            required[*awaited] = 1;
    }

    int general_work(int capacity,
                     gr_vector_int& counts,
                     gr_vector_const_void_star& inputs,
                     gr_vector_void_star& outputs) override
    {
        obey_due_commands();
        const std::lock_guard lock(d_mutex);
        bool ended = true;
        for (unsigned port = 0; port < inputs.size(); ++port) {
            if (d_run.input_ended(*this, port)) {
                d_bank.end_input(port);
            } else {
                take(port,
                     static_cast<const gr_complex*>(inputs[port]),
                     std::min<std::size_t>(counts[port], d_bank.room(port)));
                ended = false;
            }
        }
        d_bank.pause_at(next_command());
        const std::uint64_t position = d_bank.output_position();
        const std::size_t count =
            d_bank.read(static_cast<gr_complex*>(outputs[0]), capacity);
        const bool is_last =
            (ended || d_bank.ended()) && d_bank.available(1) == 0 && !d_bank.is_paused();
        d_tags.give(*this, 0, nitems_written(0), position, count, is_last);
        return is_last && count == 0 ? WORK_DONE : static_cast<int>(count);
    }

private:
    void take(unsigned port, const gr_complex* input, std::size_t count)
    {
        if (const auto occupant = d_bank.channel_at(port)) {
            d_intake.clock(port).set_rate(occupant->rate, d_bank.input_position(port));
            for (const carried_tag& carried :
                 d_intake.take(port, d_bank.input_position(port), count))
                if (const auto place = d_bank.landing_of(port, carried.tag.offset))
                    route(carried, *place);
        }
        d_bank.write(port, input, count);
        consume(static_cast<int>(port), static_cast<int>(count));
    }

    void route(const carried_tag& carried, const core::landing& place)
    {
        const std::uint64_t output = std::max<std::int64_t>(place.output, 0);
        if (carried.tag.key == d_intake.command_key()) {
            receive_tag(carried.tag, output, carried.port);
            return;
        }
        if (carried.kind == stamp_kind::rx_time) {
            stream_tag landed = carried.tag;
            landed.offset = output;
            landed.value = restamped(carried.kind, landed.value, place, carried.rate);
            d_output_clock.note(carried.kind, landed);
        }
        d_tags.push(carried, place);
    }

    const stream_clock& wideband_clock() override { return d_output_clock; }

    bool has_reached(std::uint64_t sample) override
    {
        d_bank.pause_at(sample);
        return d_bank.is_paused();
    }

    std::uint64_t start_for(std::optional<double> lookback) const override
    {
        if (lookback)
            throw std::invalid_argument(
                "lookback is for a channel_bank; a channel_combiner has none");
        return 0;
    }

    std::size_t add_designed(core::designed_channel designed,
                             std::optional<std::int64_t> port,
                             std::uint64_t /*start*/) override
    {
        return d_bank.add_channel(std::move(designed), port);
    }

    std::uint64_t remove(std::int64_t port) override
    {
        d_bank.remove_channel(port);
        d_intake.reset(static_cast<unsigned>(port));
        d_tags.drop_from(d_bank.output_position() + d_bank.available(0),
                         static_cast<unsigned>(port));
        return 0;
    }

    /// The output's own centre does not move, so it needs no fresh stamps.
    void retune(std::int64_t port, double center_freq) override
    {
        if (const auto output = d_bank.set_center_freq(port, center_freq))
            d_tags.set_shift(static_cast<std::int64_t>(*output),
                             -center_freq,
                             static_cast<unsigned>(port));
    }

    void forget_stream() override
    {
        d_tags = {};
        d_output_clock.reset();
    }

    tag_queue d_tags;
    stream_clock d_output_clock;
};

} // namespace

channel_combiner_cc::sptr
channel_combiner_cc::make(double samp_rate,
                          const std::vector<channel>& channels,
                          const core::free_bank_options& options)
{
    return gnuradio::make_block_sptr<combiner_block>(
        core::channel_combiner(samp_rate, channels, with_ports(options, channels.size())),
        samp_rate);
}

} // namespace gr::multirate
