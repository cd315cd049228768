// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/live_control.h"

#include "blocks/message_fields.h"

namespace gr::multirate {
namespace {

constexpr std::size_t most_waiting = 65536;
constexpr std::uint64_t never = UINT64_MAX;

} // namespace

live_control::live_control(gr::block& block,
                           core::stream_engine& engine,
                           live_design design,
                           stream_clock& clock,
                           std::mutex& mutex,
                           listener changed)
    : d_log(block.name()), d_engine(engine),
      d_live(dynamic_cast<core::live_converter*>(&engine)), d_design(std::move(design)),
      d_clock(clock), d_mutex(mutex), d_changed(std::move(changed)),
      d_recipe(d_design.first)
{
    const auto takes = [&](const char* key) {
        return std::count(d_design.keys.begin(), d_design.keys.end(), key) > 0;
    };
    for (const auto& [port, is_offered] : { std::pair("cmd", !d_design.keys.empty()),
                                            std::pair("freq", takes("center_freq")) }) {
        if (!is_offered)
            continue;
        block.message_port_register_in(pmt::mp(port));
        block.set_msg_handler(pmt::mp(port), [this](const pmt::pmt_t& message) {
            const std::lock_guard lock(d_mutex);
            receive(message);
        });
    }
}

command live_control::checked(command change) const
{
    std::string known;
    for (const std::string& key : d_design.keys)
        known += (known.empty() ? "" : ", ") + key;
    for (const std::string& key : keys_of(change))
        if (std::count(d_design.keys.begin(), d_design.keys.end(), key) == 0)
            throw std::invalid_argument(key + " cannot change in this block" +
                                        (known.empty() ? "" : "; these can: " + known));
    if ((change.sample && change.time) || (change.ratio && change.out_rate))
        throw std::invalid_argument(
            "give only one of sample and time, and of ratio and out_rate");
    if (change.time && !(std::abs(change.time->fraction) < 1e15))
        throw std::invalid_argument("time must be finite");
    if (d_adjustments.size() + d_redesigns.size() >= most_waiting)
        throw std::invalid_argument(std::to_string(most_waiting) +
                                    " commands are waiting, which is the most");
    if (!d_design.build && change.out_rate)
        change.ratio = *std::exchange(change.out_rate, {}) / d_engine.plan().in_rate;
    core::adjustment part = adjustment_in(change);
    if (needs_filters(change)) // whose design checks the tuning against the new rates
        part.center_freq.reset();
    if (!part.is_empty())
        d_engine.check(part);
    return change;
}

core::adjustment live_control::adjustment_in(const command& change) const
{
    core::adjustment part = static_cast<const core::adjustment&>(change);
    if (d_design.build) // there, a ratio takes new filters
        part.ratio.reset();
    return part;
}

recipe live_control::recipe_to_come() const
{
    recipe last = d_recipe;
    for (const auto& [input, waiting] : d_redesigns)
        if (!waiting.is_timed())
            last = last.after(waiting.change);
    return last;
}

bool live_control::needs_filters(const command& change) const
{
    if (!d_design.build)
        return false;
    if (change.sample || change.time) { // what it will replace is not yet known
        const std::vector<std::string> keys = keys_of(change);
        return std::any_of(keys.begin(), keys.end(), [](const std::string& key) {
            return key != "center_freq" && key != "ramp";
        });
    }
    const recipe last = recipe_to_come();
    return !last.after(change).has_filters_of(last);
}

std::uint64_t live_control::due_at(const command& change) const
{
    return change.time ? d_clock.input_at(*change.time) : change.sample.value_or(0);
}

void live_control::enqueue(order next, bool redesigns)
{
    if (next.is_timed() || redesigns) {
        const std::uint64_t input = due_at(next.change);
        (redesigns ? d_redesigns : d_adjustments).emplace(input, std::move(next));
        return;
    }
    for (auto& [input, waiting] : d_redesigns) { // whose tuning is now out of date
        if (waiting.is_timed())
            continue;
        waiting.change.center_freq =
            next.change.center_freq ? std::nullopt : waiting.change.center_freq;
        waiting.change.ramp = next.change.ramp ? std::nullopt : waiting.change.ramp;
    }
    adjust(next);
}

void live_control::submit(const command& given)
{
    std::unique_lock lock(d_mutex);
    order next{ checked(given), 0 };
    const bool redesigns = needs_filters(next.change);
    if (redesigns) {
        next.planned = recipe_to_come().after(next.change);
        lock.unlock();
        next.built = d_design.build(*next.planned);
        lock.lock();
    }
    next.arrival = d_engine.input_position();
    const bool is_idle = !next.is_timed() && d_engine.is_fresh();
    enqueue(std::move(next), redesigns);
    if (redesigns && is_idle) // so that delay() and plan() tell of it at once
        redesign(0, false);
}

void live_control::receive(const pmt::pmt_t& message, std::optional<std::uint64_t> input)
{
    try {
        command change = command_in(message);
        if (!change.sample && !change.time)
            change.sample = input;
        // A click on a Qt sink gives the frequency on its axis, which may count from 0 Hz
        // on the air.
        const std::optional<double> centre = d_clock.center_freq();
        const double reach = d_engine.plan().in_rate / 2;
        if (change.center_freq && centre &&
            std::abs(*change.center_freq) >
                std::max(reach, d_engine.plan().out_rate / 2) &&
            std::abs(*change.center_freq - *centre) <= reach)
            *change.center_freq -= *centre;
        change = checked(change);
        enqueue({ change, d_engine.input_position() }, needs_filters(change));
        if (!d_redesigns.empty())
            redesign(0, true);
    } catch (const std::exception& error) {
        d_log.error("ignored the command {}: {}", excerpt_of(message), error.what());
    }
}

core::adjustment live_control::news_in(const order& due) const
{
    core::adjustment part = adjustment_in(due.change);
    // GRC repeats every value when one changes, and that must not restart a ramp.
    if (!due.is_timed() && part.center_freq == d_recipe.center_freq)
        part.center_freq.reset();
    return part;
}

void live_control::adjust(const order& due)
{
    const core::adjustment part = news_in(due);
    if (part.is_empty())
        return;
    const std::optional<std::uint64_t> inputs = d_engine.adjust(part);
    d_recipe.center_freq = part.center_freq.value_or(d_recipe.center_freq);
    if (!inputs)
        return;
    d_changed(d_engine.input_position(),
              part.ratio ? stamp_kind::rx_rate : stamp_kind::rx_freq);
    d_slew_end =
        *inputs > 0 ? std::optional(d_engine.input_position() + *inputs) : std::nullopt;
}

/// Starts the design that goes on from the latest filters, unless it has been made.
/// Throws what that design throws.
bool live_control::has_filters(order& next, bool must_wait)
{
    const recipe wanted = d_recipe.after(next.change);
    if (!next.planned || !next.planned->has_filters_of(wanted)) {
        const auto job = std::make_shared<std::packaged_task<core::converter()>>(
            [build = d_design.build, wanted] { return build(wanted); });
        next.planned = wanted;
        next.built.reset();
        next.filters = job->get_future();
        d_worker.post([job] { (*job)(); });
    }
    if (!next.built && (must_wait || next.filters.wait_for(std::chrono::seconds(0)) ==
                                         std::future_status::ready))
        next.built = next.filters.get();
    return next.built.has_value();
}

std::uint64_t live_control::redesign(std::uint64_t input, bool filters_are_held)
{
    for (; !d_redesigns.empty(); d_redesigns.erase(d_redesigns.begin())) {
        auto& [due, next] = *d_redesigns.begin();
        const std::uint64_t now = d_engine.input_position();
        const bool can_start =
            due <= input && !filters_are_held && !d_live->is_handing_over();
        const std::uint64_t later = due > now ? due : never;
        try {
            const recipe wanted = d_recipe.after(next.change);
            if (wanted.has_filters_of(d_recipe)) {
                if (due > input)
                    return later;
                adjust(next);
                continue;
            }
            // Only a command that names its input makes the stream wait for the design.
            if (!has_filters(next, can_start && next.is_timed()))
                return later;
            const std::uint64_t covered = d_live->prepare_for(*next.built);
            if (!can_start)
                return later;
            const std::uint64_t from =
                std::max(covered, next.is_timed() ? std::max(due, next.arrival) : now);
            if (from > now)
                return from;
            d_live->hand_over(std::move(*next.built), from, news_in(next));
            d_recipe = wanted;
        } catch (const std::exception& error) {
            d_log.error("ignored a command: {}", error.what());
        }
    }
    return never;
}

std::uint64_t live_control::apply_due(std::uint64_t input, bool filters_are_held)
{
    if (std::exchange(d_clock_revision, d_clock.revisions()) != d_clock.revisions()) {
        for (schedule* orders : { &d_adjustments, &d_redesigns })
            for (auto& [old_input, each] : std::exchange(*orders, {}))
                orders->emplace(due_at(each.change), std::move(each));
    }
    const std::uint64_t next_filters = redesign(input, filters_are_held);
    if (d_slew_end && *d_slew_end <= input)
        d_changed(*std::exchange(d_slew_end, {}), stamp_kind::rx_rate);
    for (; !d_adjustments.empty() && d_adjustments.begin()->first <= input;
         d_adjustments.erase(d_adjustments.begin())) {
        try {
            adjust(d_adjustments.begin()->second);
        } catch (const std::invalid_argument&
                     error) { // the rates have changed since it was checked
            d_log.error("ignored a command: {}", error.what());
        }
    }
    return std::min({ next_filters,
                      d_slew_end.value_or(never),
                      d_adjustments.empty() ? never : d_adjustments.begin()->first });
}

void live_control::reset()
{
    d_slew_end.reset();
    for (auto& [input, each] : d_redesigns)
        each.arrival = 0;
    if (!d_redesigns.empty())
        redesign(0, false);
}

} // namespace gr::multirate
