// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/channel_bank.h>

#include "blocks/buffer_sizes.h"
#include "blocks/free_bank_adapter.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer.h>

namespace gr::multirate {
namespace {

template <class Interface>
class splitting_block final : public free_bank_adapter<Interface, core::channel_bank>
{
    using base = free_bank_adapter<Interface, core::channel_bank>;
    using base::d_bank;
    using base::d_intake;
    using base::d_mutex;

public:
    splitting_block(core::channel_bank bank, double samp_rate)
        : base("channel_bank",
               std::move(bank),
               streams(1, core::bytes_per_sample(bank.input_format())),
               streams(bank.ports())),
          d_tags(d_bank.ports()), d_backlogs(d_bank.ports()), d_samp_rate(samp_rate)
    {
        d_intake.clock().set_rate(samp_rate);
    }

    ~splitting_block() override { this->d_worker.reset(); }

    bool check_topology(int /*inputs*/, int /*outputs*/) override
    {
        d_buffers.ask_for_inputs(d_samp_rate, 1);
        return true;
    }

    bool start() override
    {
        d_buffers.settle();
        return base::start();
    }

    void forecast(int /*outputs*/, gr_vector_int& required) override
    {
        const std::lock_guard lock(d_mutex);
        required[0] = this->d_run.input_ended(*this) || longest_queue() > 0 ? 0 : 1;
    }

    int general_work(int capacity,
                     gr_vector_int& counts,
                     gr_vector_const_void_star& inputs,
                     gr_vector_void_star& outputs) override
    {
        const std::size_t clear = read_ahead(counts[0]);
        this->obey_due_commands();
        const std::lock_guard lock(d_mutex);
        if (!this->d_run.input_ended(*this)) {
            const std::uint64_t now = d_bank.input_position();
            const std::uint64_t due =
                std::max(this->next_command().value_or(UINT64_MAX), now);
            if (longest_queue(true) < static_cast<std::size_t>(capacity))
                take(inputs[0],
                     static_cast<int>(std::min<std::uint64_t>(clear, due - now)));
        } else if (!std::exchange(d_drained, true)) {
            d_bank.flush();
        }
        if (d_drained && longest_queue() == 0)
            return gr::block::WORK_DONE;

        for (unsigned port = 0; port < outputs.size(); ++port) {
            const std::uint64_t position = d_bank.output_position(port);
            const bool needs_more =
                d_bank.available(port) > static_cast<std::size_t>(capacity) &&
                !this->is_set_max_noutput_items();
            const std::size_t count = d_bank.read(port,
                                                  static_cast<gr_complex*>(outputs[port]),
                                                  needs_more ? room_on(port) : capacity);
            d_tags[port].give(*this,
                              port,
                              this->nitems_written(port),
                              position,
                              count,
                              d_drained && d_bank.available(port) == 0);
            this->produce(port, static_cast<int>(count));
        }
        return gr::block::WORK_CALLED_PRODUCE;
    }

private:
    /// The scheduler offers every port only the room of the fullest one.
    std::size_t room_on(unsigned port) const
    {
        const gr::buffer_sptr buffer = this->detail()->output(port);
        const gr::thread::scoped_lock lock(*buffer->mutex());
        return buffer->space_available();
    }

    std::size_t longest_queue(bool beyond_backlog = false) const
    {
        std::size_t longest = 0;
        for (unsigned port = 0; port < d_tags.size(); ++port) {
            const std::size_t waiting = d_bank.available(port);
            longest = std::max(
                longest,
                waiting - (beyond_backlog ? std::min(waiting, d_backlogs[port]) : 0));
        }
        return longest;
    }

    /// Schedules the commands in the next inputs' tags, and returns how many of those
    /// inputs come before a stamp that could move a command.
    std::size_t read_ahead(std::size_t count)
    {
        const std::lock_guard lock(d_mutex);
        const std::uint64_t now = d_bank.input_position();
        const std::vector<stream_tag>& tags = d_intake.read(0, 0, now, count);
        for (const stream_tag& tag : tags)
            if (tag.key == d_intake.command_key() && tag.offset >= d_read_ahead)
                this->receive_tag(tag, tag.offset);
        d_read_ahead = std::max(d_read_ahead, now + count);
        if (!this->next_command())
            return count;
        for (const stream_tag& tag : tags) {
            if (tag.offset == now)
                d_intake.note(tag);
            else if (kind_of(tag.key) != stamp_kind::none)
                return tag.offset - now;
        }
        return count;
    }

    const stream_clock& wideband_clock() override { return d_intake.clock(); }

    bool has_reached(std::uint64_t sample) override
    {
        return sample <= d_bank.input_position();
    }

    void take(const void* input, int count)
    {
        for (const carried_tag& tag : d_intake.take(0, d_bank.input_position(), count)) {
            if (tag.tag.key == d_intake.command_key())
                continue;
            for (unsigned port = 0; port < d_tags.size(); ++port)
                route(tag, port);
            d_recent.push_back(tag);
        }
        d_bank.process_items(input, count);
        this->consume_each(count);
        while (!d_recent.empty() && d_recent.front().tag.offset < d_bank.earliest_start())
            d_recent.pop_front();
    }

    void route(const carried_tag& carried, unsigned port)
    {
        if (const auto place = d_bank.landing_of(port, carried.tag.offset))
            d_tags[port].push(carried, *place);
    }

    /// Stamps the output of a channel that is nearest to this input, or else its first.
    void restamp(unsigned port, std::uint64_t input, const stamp_kinds& changed)
    {
        const auto start = static_cast<std::int64_t>(d_bank.start_position(port));
        // The clock is at the latest input, which a channel may not even have begun at.
        std::uint64_t anchor = std::max(input, d_bank.input_position());
        while (!d_bank.landing_of(port, anchor))
            anchor += 1 + d_bank.decimation(port) / d_bank.interpolation(port);
        const std::optional<core::landing> wanted = d_bank.landing_of(port, input);
        for (const carried_tag& stamp : d_intake.fresh(anchor, changed))
            if (stamp.kind != stamp_kind::rx_time || d_intake.clock().covers(input))
                d_tags[port].push(stamp,
                                  moved_to(*d_bank.landing_of(port, anchor),
                                           wanted ? wanted->output : start));
    }

    void retune(std::int64_t port, double center_freq) override
    {
        const std::optional<std::uint64_t> input =
            d_bank.set_center_freq(port, center_freq);
        if (!input || d_bank.input_position() == 0)
            return;
        const auto index = static_cast<unsigned>(port);
        const auto first = d_bank.landing_of(port, *input);
        d_tags[index].set_shift(first ? first->output : 0, center_freq);
        restamp(index, *input, { stamp_kind::rx_freq });
    }

    std::uint64_t start_for(std::optional<double> lookback) const override
    {
        const std::lock_guard lock(d_mutex);
        return d_bank.start_for(lookback);
    }

    std::size_t add_designed(core::designed_channel designed,
                             std::optional<std::int64_t> wanted_port,
                             std::uint64_t start) override
    {
        const auto port = static_cast<unsigned>(
            d_bank.add_channel(std::move(designed), wanted_port, start, true));
        const channel added = *d_bank.channel_at(port);
        const double seconds = static_cast<double>(d_bank.start_index(port)) / added.rate;
        const double behind =
            static_cast<double>(d_bank.input_position()) / d_bank.plan(port).in_rate -
            seconds;
        d_backlogs[port] = d_bank.available(port) +
                           static_cast<std::size_t>(std::max(behind * added.rate, 0.0));
        stream_tag mark;

        mark.key = pmt::mp("channel");
        mark.srcid = this->alias_pmt();
        mark.value = pmt::make_dict();
        for (const auto& [key, value] : { std::pair{ "center_freq", added.center_freq },
                                          { "rate", added.rate },
                                          { "time", seconds } })
            mark.value = pmt::dict_add(mark.value, pmt::mp(key), pmt::from_double(value));

        d_tags[port].push(
            { mark }, { static_cast<std::int64_t>(d_bank.start_position(port)), 0, 1 });
        restamp(
            port,
            static_cast<std::uint64_t>(std::floor(seconds * d_bank.plan(port).in_rate)),
            {});
        for (const carried_tag& tag : d_recent)
            route(tag, port);
        return port;
    }

    std::uint64_t remove(std::int64_t port) override
    {
        const std::uint64_t reached = d_bank.reached(port);
        d_bank.remove_channel(port);
        d_tags[port].drop_from(d_bank.output_position(port) + d_bank.available(port));
        return reached;
    }

    void forget_stream() override
    {
        std::fill(d_backlogs.begin(), d_backlogs.end(), 0);
        std::fill(d_tags.begin(), d_tags.end(), tag_queue());
        d_recent.clear();
        d_read_ahead = 0;
        d_drained = false;
    }

    std::vector<tag_queue> d_tags;
    /// A consumer with its own clock stays behind by its channel's look-back for good, so
    /// that much may wait without holding up the input.
    std::vector<std::size_t> d_backlogs;
    std::deque<carried_tag> d_recent; ///< on the input that a new channel can still reach
    std::uint64_t d_read_ahead = 0;   ///< the first input whose command tags are unread
    bool d_drained = false;
    double d_samp_rate;
    buffer_sizes d_buffers{ *this };
};

} // namespace

template <class Input>
auto channel_bank<Input>::make(double samp_rate,
                               const std::vector<channel>& channels,
                               const core::free_bank_options& options) -> sptr
{
    return gnuradio::make_block_sptr<splitting_block<channel_bank>>(
        core::channel_bank(samp_rate,
                           channels,
                           with_ports(options, channels.size()),
                           core::format_v<Input>),
        samp_rate);
}

template class channel_bank<gr_complex>;
template class channel_bank<float>;

} // namespace gr::multirate
