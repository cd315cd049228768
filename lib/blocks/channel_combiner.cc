// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/channel_combiner.h>

#include "blocks/free_bank_adapter.h"

namespace gr::multirate {
namespace {

class combiner_block final
    : public free_bank_adapter<channel_combiner_cc, core::channel_combiner>
{
public:
    explicit combiner_block(core::channel_combiner bank)
        : free_bank_adapter(
              "channel_combiner", std::move(bank), streams(bank.ports()), streams(1))
    {
    }

    ~combiner_block() override { d_worker.reset(); }

    /// The scheduler can only wait for all the ports that it is given. So this looks for
    /// work itself, and with none names one empty port; news on any port brings it back
    /// here.
    void forecast(int /*outputs*/, gr_vector_int& required) override
    {
        const std::lock_guard lock(d_mutex);
        std::fill(required.begin(), required.end(), 0);
        if (d_bank.available(1) > 0)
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
        ended = ended || d_bank.ended();
        const std::uint64_t position = d_bank.output_position();
        const std::size_t count =
            d_bank.read(static_cast<gr_complex*>(outputs[0]), capacity);
        d_tags.give(*this,
                    0,
                    nitems_written(0),
                    position,
                    count,
                    ended && d_bank.available(1) == 0);
        return ended && count == 0 ? WORK_DONE : static_cast<int>(count);
    }

private:
    void take(unsigned port, const gr_complex* input, std::size_t count)
    {
        if (const auto occupant = d_bank.channel_at(port)) {
            d_intake.clock(port).set_rate(occupant->rate, d_bank.input_position(port));
            for (const carried_tag& carried :
                 d_intake.take(port, d_bank.input_position(port), count))
                if (const auto place = d_bank.landing_of(port, carried.tag.offset))
                    d_tags.push(carried, *place);
        }
        d_bank.write(port, input, count);
        consume(static_cast<int>(port), static_cast<int>(count));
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

    void forget_stream() override { d_tags = {}; }

    tag_queue d_tags;
};

} // namespace

channel_combiner_cc::sptr
channel_combiner_cc::make(double samp_rate,
                          const std::vector<channel>& channels,
                          const core::free_bank_options& options)
{
    return gnuradio::make_block_sptr<combiner_block>(core::channel_combiner(
        samp_rate, channels, with_ports(options, channels.size())));
}

} // namespace gr::multirate
