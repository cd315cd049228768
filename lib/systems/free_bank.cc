// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/checks.h"
#include "plan/build.h"
#include "systems/free_bank_state.h"

namespace gr::multirate::core {
namespace {

constexpr double most_ports = 65536;

} // namespace

free_bank::state::state(channel_planner::wideband stream,
                        const std::vector<channel>& channels,
                        const free_bank_options& options)
    : crew(options.threads), stream(stream),
      planner(stream, options.max_latency, channels), grid(planner.grid()),
      has_fixed_ports(options.ports)
{
    const auto count = static_cast<double>(channels.size());
    check_range("the number of channels", count, 0, most_ports);
    if (options.ports)
        check_range("ports",
                    static_cast<double>(*options.ports),
                    std::max(count, 1.0),
                    most_ports,
                    "(at least one for each channel)");
    ports.resize(options.ports.value_or(channels.size()));
    std::vector<designed_channel> designed =
        design_all({ channels.begin(), channels.end() });
    for (size_t i = 0; i < channels.size(); ++i)
        ports[i].channel = std::move(designed[i]);
    recount();
}

size_t free_bank::state::blocks_in_a_row() const
{
    constexpr size_t most_samples = 1 << 22; // in all threads' spectra
    const size_t wanted = crew.size() * std::min<size_t>(1 + ports.size() / 32, 8);
    return std::clamp<size_t>(most_samples / (crew.size() * grid.size), 1, wanted);
}

std::vector<designed_channel>
free_bank::state::design_all(const std::vector<std::optional<channel>>& channels) const
{
    double total = 0;
    for (const auto& wanted : channels)
        total += wanted ? planner.saving(*wanted) : 0;
    std::vector<designed_channel> designed;
    designed.reserve(channels.size());
    for (const auto& wanted : channels)
        designed.push_back(wanted ? design(*wanted, total - planner.saving(*wanted))
                                  : designed_channel(nullptr, nullptr));
    return designed;
}

designed_channel free_bank::state::design(const channel& wanted,
                                          double others_saving) const
{
    const double own_saving = planner.saving(wanted);
    channel_plan planned;
    prompt_enough(wanted.spec, [&](const spec& tried) {
        const bool pays = others_saving + own_saving > planner.transform_cost();
        planned = planner.plan_for({ wanted.center_freq, wanted.rate, tried },
                                   pays && tried.optimize == wanted.spec.optimize);
        return planned.whole;
    });
    const auto format =
        stream.is_real && !planned.band ? sample_format::f32 : sample_format::cf32;
    designed_channel made(
        new free_channel{
            this,
            wanted,
            std::move(planned.whole),
            ratio::of(wanted.rate, stream.rate),
            own_saving,
            chain(format, build_stages(planned.converter, format, sample_format::cf32)),
            static_cast<sample_index>(planned.converter.delay),
            stream.is_output ? planned.converter.stages.size() - 1 : 0,
            nullptr },
        [](free_channel* spent) { delete spent; });
    if (const auto& band = planned.band) {
        // Neither transform is scaled, and a cosine has half its amplitude on each side.
        const double gain =
            stream.is_output ? 1 / static_cast<double>(band->transform)
                             : (stream.is_real ? 2 : 1) / static_cast<double>(grid.size);
        made->band = std::make_unique<subband>(
            kernels::selected(),
            grid,
            grid.size / band->transform,
            band->taps,
            gain,
            stream.is_output ? kernels::direction::forward : kernels::direction::inverse);
        if (stream.is_output)
            made->window.emplace(band->transform, complex_width);
    }
    return made;
}

size_t free_bank::state::place(designed_channel designed,
                               std::optional<std::int64_t> wanted_port)
{
    if (!designed || designed->bank != this)
        refuse("the channel", "not from this bank", "the result of its design()");
    const auto idle = std::find_if(
        ports.begin(), ports.end(), [](const port& each) { return !each.channel; });
    const std::int64_t index = wanted_port.value_or(idle - ports.begin());
    if (index == static_cast<std::int64_t>(ports.size()) && !has_fixed_ports &&
        ports.size() < most_ports)
        ports.emplace_back();
    else if (!wanted_port && idle == ports.end())
        refuse("the number of idle ports",
               "0",
               "at least 1: remove a channel, or make the bank with more ports");
    if (port_at(index).channel)
        refuse("port " + std::to_string(index),
               "occupied",
               "idle: remove its channel first");
    ports[index].channel = std::move(designed);
    recount();
    return index;
}

void free_bank::state::tune(free_channel& target, std::optional<sample_index> from) const
{
    const double frequency = target.wanted.center_freq;
    if (target.band)
        target.band->tune(frequency, stream.rate, from);
    else
        target.converter.retune(target.mixer, stream.is_output ? frequency : -frequency);
}

void free_bank::state::recount()
{
    double total = 0;
    shares = false;
    occupied = 0;
    for (const port& each : ports) {
        occupied += each.channel ? 1 : 0;
        total += each.channel ? each.channel->saving : 0;
        shares = shares || (each.channel && each.channel->band);
    }
    saving = total;
    latency = 0;
    for (const port& each : ports) {
        if (!each.channel)
            continue;
        const bool waits = stream.is_output ? shares : each.channel->band != nullptr;
        const core::plan& planned = each.channel->plan;
        latency = std::max(latency,
                           planned.delay / planned.out_rate +
                               (waits ? planner.block_wait() : 0));
    }
}

void free_bank::state::empty_queues()
{
    for (port& each : ports)
        each.queue.reset();
}

free_bank::state::port& free_bank::state::port_at(std::int64_t index)
{
    if (index < 0 || index >= static_cast<std::int64_t>(ports.size()))
        refuse("port",
               std::to_string(index),
               "from 0 to one less than the bank's " + std::to_string(ports.size()) +
                   " ports");
    return ports[index];
}

free_channel& free_bank::state::occupant(std::int64_t index)
{
    if (!port_at(index).channel)
        refuse("port " + std::to_string(index), "idle", "one that has a channel");
    return *ports[index].channel;
}

free_bank::free_bank(std::unique_ptr<state> built) : d_state(std::move(built))
{
    reset();
}
free_bank::free_bank(free_bank&& other) noexcept = default;
free_bank& free_bank::operator=(free_bank&& other) noexcept = default;
free_bank::~free_bank() = default;

designed_channel free_bank::design(const channel& wanted) const
{
    return d_state->design(wanted, d_state->saving);
}

std::vector<designed_channel>
free_bank::design_all(const std::vector<std::optional<channel>>& wanted) const
{
    return d_state->design_all(wanted);
}

std::optional<std::uint64_t> free_bank::set_center_freq(std::int64_t port,
                                                        double center_freq)
{
    free_channel& target = d_state->occupant(port);
    d_state->planner.check_center_freq(center_freq);
    if (std::exchange(target.wanted.center_freq, center_freq) == center_freq)
        return {};
    const sample_index time = d_state->retune_time(target);
    d_state->tune(target, time);
    return std::max<sample_index>(time, 0);
}

void free_bank::check_center_freq(std::int64_t port, double center_freq) const
{
    d_state->port_at(port);
    d_state->planner.check_center_freq(center_freq);
}

void free_bank::remove_channel(std::int64_t port)
{
    d_state->occupant(port);
    state::port& freed = d_state->ports[port];
    freed.channel.reset();
    if (d_state->stream.is_output)
        freed.queue.drop(freed.queue.size());
    d_state->recount();
}

std::size_t free_bank::ports() const { return d_state->ports.size(); }

std::optional<channel> free_bank::channel_at(std::int64_t port) const
{
    const designed_channel& found = d_state->port_at(port).channel;
    return found ? std::optional(found->wanted) : std::nullopt;
}

std::vector<std::optional<channel>> free_bank::channels() const
{
    std::vector<std::optional<channel>> all(ports());
    for (size_t port = 0; port < all.size(); ++port)
        all[port] = channel_at(static_cast<std::int64_t>(port));
    return all;
}

const plan& free_bank::plan(std::int64_t port) const
{
    return d_state->occupant(port).plan;
}
std::uint64_t free_bank::start_index(std::int64_t port) const
{
    return d_state->occupant(port).start_index;
}
std::uint64_t free_bank::start_position(std::int64_t port) const
{
    return d_state->occupant(port).start_position;
}
std::uint64_t free_bank::interpolation(std::int64_t port) const
{
    return d_state->occupant(port).rate.up;
}
std::uint64_t free_bank::decimation(std::int64_t port) const
{
    return d_state->occupant(port).rate.down;
}
double free_bank::latency() const { return d_state->latency; }

void free_bank::seek(std::uint64_t position)
{
    check_range("position", static_cast<double>(position), 0, 1e18);
    d_state->empty_queues();
    d_state->restart(static_cast<sample_index>(position));
}

} // namespace gr::multirate::core
