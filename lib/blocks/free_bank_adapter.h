// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/channel_schedule.h"
#include "blocks/commands.h"
#include "blocks/frame_ports.h"
#include "blocks/message_fields.h"
#include "blocks/run_state.h"
#include "blocks/tag_intake.h"
#include "blocks/worker.h"

#include <gnuradio/multirate/free_bank_block.h>

namespace gr::multirate {

/// A flowgraph's ports are fixed: by default, one for each channel.
inline core::free_bank_options with_ports(core::free_bank_options options,
                                          std::size_t channels)
{
    options.ports = options.ports.value_or(std::max<std::size_t>(channels, 1));
    return options;
}

/// The methods and messages that change the channels of a free bank, in either direction.
template <class Interface, class Bank>
class free_bank_adapter : public Interface
{
public:
    std::size_t add_channel(const channel& wanted,
                            std::optional<std::int64_t> port,
                            std::optional<double> lookback) override
    {
        return add_from(start_for(lookback), wanted, port);
    }

    void
    set_center_freq(std::int64_t port, double center_freq, const moment& when) override
    {
        const std::scoped_lock lock(d_changing, d_mutex);
        if (!when.is_timed()) {
            retune(port, center_freq);
            return;
        }
        channel_command later;
        static_cast<moment&>(later) = when;
        later.action = channel_command::verb::retune;
        later.port = port;
        later.channel.center_freq = center_freq;
        schedule(later);
    }

    void remove_channel(std::int64_t port) override
    {
        const std::scoped_lock lock(d_changing, d_mutex);
        remove(port);
    }

    void set_channels(const std::vector<std::optional<channel>>& wanted) override
    {
        const std::lock_guard changing(d_changing);
        const auto current = channels();
        if (wanted.size() > current.size())
            throw std::invalid_argument("the number of channels is " +
                                        std::to_string(wanted.size()) +
                                        "; it must be at most the block's " +
                                        std::to_string(current.size()) + " ports");
        std::vector<core::designed_channel> designed = d_bank.design_all(wanted);

        const std::uint64_t start = start_for({});
        const std::lock_guard lock(d_mutex);
        for (std::int64_t port = 0; port < static_cast<std::int64_t>(current.size());
             ++port) {
            const bool is_wanted =
                port < static_cast<std::int64_t>(wanted.size()) && wanted[port];
            if (is_wanted && current[port] && current[port]->rate == wanted[port]->rate &&
                current[port]->spec == wanted[port]->spec) {
                retune(port, wanted[port]->center_freq);
                continue;
            }
            const std::uint64_t from = current[port] ? remove(port) : start;
            if (is_wanted)
                add_designed(std::move(designed[port]), port, from);
        }
    }

    std::vector<std::optional<channel>> channels() const override
    {
        const std::lock_guard lock(d_mutex);
        return d_bank.channels();
    }

    double latency() const override
    {
        const std::lock_guard lock(d_mutex);
        return d_bank.latency();
    }

    core::plan plan(std::int64_t port) const override
    {
        const std::lock_guard lock(d_mutex);
        return d_bank.plan(port);
    }

    void set_tag_options(const tag_options& options) override
    {
        const std::lock_guard lock(d_mutex);
        d_intake.set_options(options);
    }

    tag_options tag_handling() const override
    {
        const std::lock_guard lock(d_mutex);
        return d_intake.options();
    }

    bool start() override
    {
        const std::lock_guard lock(d_mutex);
        if (d_run.begins(*this)) {
            d_bank.reset();
            d_intake.reset();
            forget_stream();
        }
        return true;
    }

protected:
    free_bank_adapter(const std::string& name,
                      Bank&& bank,
                      const gr::io_signature::sptr& inputs,
                      const gr::io_signature::sptr& outputs)
        : Interface(name, inputs, outputs), d_bank(std::move(bank)),
          d_intake(*this, inputs->min_streams()),
          d_schedule([this](const channel& wanted) { return begin_design(wanted); })
    {
        this->message_port_register_in(pmt::mp("cmd"));
        this->set_msg_handler(pmt::mp("cmd"),
                              [this](const pmt::pmt_t& message) { receive(message); });
    }

    /// The input at which a channel that is asked for now should start. It takes the
    /// lock.
    virtual std::uint64_t start_for(std::optional<double> lookback) const = 0;

    /// These are called with the lock held. remove() returns where a successor
    /// starts.
    virtual std::uint64_t remove(std::int64_t port) = 0;
    virtual std::size_t add_designed(core::designed_channel designed,
                                     std::optional<std::int64_t> port,
                                     std::uint64_t start) = 0;
    virtual void retune(std::int64_t port, double center_freq) = 0;
    virtual void forget_stream() = 0;
    virtual const stream_clock& wideband_clock() = 0;
    /// Whether the stream has got to where a command for this wideband sample applies.
    virtual bool has_reached(std::uint64_t sample) = 0;

    /// With the lock held. The wideband sample of the next timed command.
    std::optional<std::uint64_t> next_command()
    {
        return d_schedule.next_sample(wideband_clock());
    }

    /// With the lock held. Schedules the command in a tag that lands on this wideband
    /// sample.
    void receive_tag(const stream_tag& tag,
                     std::uint64_t sample,
                     std::optional<std::int64_t> port = {})
    {
        logging_errors(tag.value, [&] {
            channel_command command(tag.value, port);
            if (!command.is_timed())
                command.sample = sample;
            schedule(command);
        });
    }

    /// Without the lock, on the streaming thread.
    void obey_due_commands()
    {
        for (;;) {
            std::unique_lock lock(d_mutex);
            const std::optional<std::uint64_t> sample = next_command();
            if (!sample || !has_reached(*sample))
                return;
            channel_schedule::order due = d_schedule.pop();
            lock.unlock();
            try {
                obey(due);
            } catch (const std::exception& error) {
                this->d_logger->error(
                    "ignored the command for sample {}: {}", *sample, error.what());
            }
        }
    }

    mutable std::mutex d_mutex; ///< for the bank and all else that the stream uses
    Bank d_bank;
    run_state d_run;
    tag_intake d_intake;
    /// The derived class ends it first, since its jobs call that class.
    std::optional<worker> d_worker{ std::in_place };

private:
    std::size_t
    add_from(std::uint64_t start, const channel& wanted, std::optional<std::int64_t> port)
    {
        const std::lock_guard changing(d_changing);
        core::designed_channel designed = d_bank.design(wanted);
        const std::lock_guard lock(d_mutex);
        return add_designed(std::move(designed), port, start);
    }

    template <class Action>
    void logging_errors(const pmt::pmt_t& message, Action action)
    {
        try {
            action();
        } catch (const std::exception& error) {
            this->d_logger->error(
                "ignored the command {}: {}", excerpt_of(message), error.what());
        }
    }

    void receive(const pmt::pmt_t& message)
    {
        logging_errors(message, [&] {
            const channel_command command(message, {});
            if (command.is_timed()) {
                const std::lock_guard lock(d_mutex);
                schedule(command);
                return;
            }
            require_room(d_worker->waiting());
            // From now, however long the design takes.
            const std::uint64_t start = start_for(command.lookback);
            d_worker->post(
                [=] { logging_errors(message, [&] { obey(command, start); }); });
        });
    }

    void obey(const channel_command& command, std::uint64_t start)
    {
        if (command.action == channel_command::verb::add)
            add_from(start, command.channel, command.port);
        else if (command.action == channel_command::verb::retune)
            set_center_freq(*command.port, command.channel.center_freq, {});
        else
            remove_channel(*command.port);
    }

    void obey(channel_schedule::order& due)
    {
        if (!due.design.valid()) {
            obey(due.command, 0);
            return;
        }
        core::designed_channel designed = due.design.get();
        const std::uint64_t start = start_for(due.command.lookback);
        const std::scoped_lock lock(d_changing, d_mutex);
        add_designed(std::move(designed), due.command.port, start);
    }

    void schedule(const channel_command& command)
    {
        check_moment(command);
        require_room(d_schedule.size());
        d_bank.check_center_freq(command.port.value_or(0), command.channel.center_freq);
        d_schedule.push(command, wideband_clock());
    }

    channel_schedule::design_in_hand begin_design(const channel& wanted)
    {
        return d_worker->result_of([this, wanted] {
            const std::lock_guard changing(d_changing);
            return d_bank.design(wanted);
        });
    }

    channel_schedule d_schedule;
    /// One change at a time. The stream takes it only for a timed command.
    std::mutex d_changing;
};

} // namespace gr::multirate
