// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/live_control.h"

#include "blocks/message_fields.h"

namespace gr::multirate {
namespace {

constexpr std::uint64_t never = UINT64_MAX;

void require_finite(const command& change)
{
    std::vector<double> values;
    const core::spec wanted = recipe().after(change).spec;
    for (const std::optional<double>& value : { change.in_rate,
                                                change.out_rate,
                                                change.ratio,
                                                change.center_freq,
                                                wanted.passband,
                                                wanted.stopband,
                                                std::optional(wanted.ripple_db),
                                                std::optional(wanted.attenuation_db),
                                                wanted.max_latency })
        values.push_back(value.value_or(0));
    if (change.taps)
        for (const std::vector<float>* part :
             { &change.taps->real, &change.taps->imaginary })
            values.insert(values.end(), part->begin(), part->end());
    if (!std::all_of(values.begin(), values.end(), [](double value) {
            return std::isfinite(value);
        }))
        throw std::invalid_argument("all of a command's numbers must be finite");
}

/// Takes out of an older command the tuning that a newer one replaces.
void supersede(command& older, const command& newer)
{
    older.center_freq = newer.center_freq ? std::nullopt : older.center_freq;
    older.ramp = newer.ramp ? std::nullopt : older.ramp;
}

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

live_control::order live_control::checked(command change) const
{
    std::string known;
    for (const std::string& key : d_design.keys)
        known += (known.empty() ? "" : ", ") + key;
    for (const std::string& key : keys_of(change))
        if (std::count(d_design.keys.begin(), d_design.keys.end(), key) == 0)
            throw std::invalid_argument(key + " cannot change in this block" +
                                        (known.empty() ? "" : "; these can: " + known));
    check_moment(change);
    if (change.ratio && change.out_rate)
        throw std::invalid_argument("give only one of ratio and out_rate");
    require_finite(change);
    require_room(d_adjustments.size() + d_redesigns.size());
    if (!d_design.build && change.out_rate)
        change.ratio = *std::exchange(change.out_rate, {}) / d_engine.plan().in_rate;

    order next{ change, d_engine.input_position() };
    next.redesigns = needs_filters(change);
    core::adjustment part = adjustment_in(change);
    try {
        if (!part.is_empty())
            d_engine.check(part);
    } catch (const std::invalid_argument&) {
        // The tuning may yet suit the rates to come, which a design checks.
        if (!next.redesigns && d_redesigns.empty() &&
            !(d_live && d_live->is_handing_over()))
            throw;
        part.center_freq.reset();
        d_engine.check(part);
        next.redesigns = true;
    }
    return next;
}

core::adjustment live_control::adjustment_in(const command& change) const
{
    core::adjustment part = static_cast<const core::adjustment&>(change);
    if (d_design.build) // there, a ratio takes new filters
        part.ratio.reset();
    return part;
}

/// Commands whose designs have yet to succeed do not count.
recipe live_control::recipe_before(const command& change) const
{
    recipe last = d_recipe;
    for (auto each = d_redesigns.begin(),
              end = d_redesigns.upper_bound(d_clock.input_at(change));
         each != end;
         ++each)
        last = each->second.built ? last.after(each->second.change) : last;
    return last;
}

bool live_control::needs_filters(const command& change) const
{
    if (!d_design.build)
        return false;
    if (!change.is_timed() && d_redesigns.empty())
        return !d_recipe.after(change).has_filters_of(d_recipe);
    // What it will replace is not yet known.
    const std::vector<std::string> keys = keys_of(change);
    return std::any_of(keys.begin(), keys.end(), [](const std::string& key) {
        return key != "center_freq" && key != "ramp";
    });
}

void live_control::enqueue(order next)
{
    if (!next.change.is_timed() && !next.redesigns) {
        adjust_ahead(next.change);
        return;
    }
    const std::uint64_t input = d_clock.input_at(next.change);
    for (auto [each, end] = d_adjustments.equal_range(input);
         next.redesigns && each != end;
         ++each)
        supersede(each->second.change, next.change);
    (next.redesigns ? d_redesigns : d_adjustments).emplace(input, std::move(next));
}

void live_control::submit(const command& change)
{
    std::unique_lock lock(d_mutex);
    order next = checked(change);
    if (next.redesigns) {
        next.planned = recipe_before(next.change).after(next.change);
        lock.unlock();
        next.built = d_design.build(*next.planned);
        lock.lock();
        next.arrival = d_engine.input_position();
    }
    enqueue(std::move(next));
    if (d_engine.is_fresh()) // so that delay() and plan() tell of it at once
        redesign(0);
}

void live_control::receive(const pmt::pmt_t& message, std::optional<std::uint64_t> input)
{
    try {
        command change = command_in(message);
        if (!change.is_timed())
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
        enqueue(checked(change));
        redesign({});
    } catch (const std::exception& error) {
        d_log.error("ignored the command {}: {}", excerpt_of(message), error.what());
    }
}

void live_control::adjust(const command& change)
{
    const core::adjustment part = adjustment_in(change);
    if (part.is_empty())
        return;
    const std::uint64_t now = d_engine.input_position();
    const std::optional<std::uint64_t> inputs = d_engine.adjust(part);
    d_recipe.center_freq = part.center_freq.value_or(d_recipe.center_freq);
    if (!inputs)
        return;
    d_changed(now, { part.ratio ? stamp_kind::rx_rate : stamp_kind::rx_freq }, nullptr);
    d_slew_end = *inputs > 0 ? std::optional(now + *inputs) : std::nullopt;
}

/// For a command that overtakes those whose filters are overdue.
void live_control::adjust_ahead(const command& change)
{
    adjust(change);
    for (auto each = d_redesigns.begin(),
              end = d_redesigns.upper_bound(d_engine.input_position());
         each != end;
         ++each)
        supersede(each->second.change, change);
}

/// Starts the design that goes on from the latest filters, unless it has been made.
/// Throws what that design throws.
bool live_control::has_filters(order& next, bool must_wait)
{
    const recipe wanted = d_recipe.after(next.change);
    if (!next.planned || !next.planned->has_filters_of(wanted)) {
        next.planned = wanted;
        next.built.reset();
        next.filters = d_worker.result_of(
            [build = d_design.build, wanted] { return build(wanted); });
    }
    if (!next.built && (must_wait || next.filters.wait_for(std::chrono::seconds(0)) ==
                                         std::future_status::ready))
        next.built = next.filters.get();
    return next.built.has_value();
}

void live_control::hand_over(order& next, const recipe& wanted, std::uint64_t input)
{
    stamp_kinds changed;
    if (next.built->plan().out_rate != d_engine.plan().out_rate)
        changed.insert(stamp_kind::rx_rate);
    if (wanted.center_freq != d_recipe.center_freq || next.change.ramp)
        changed.insert(stamp_kind::rx_freq);
    d_changed(input, changed, &next.built->plan());
    d_live->hand_over(std::move(*next.built), input, adjustment_in(next.change));
    d_recipe = wanted;
}

/// Without an `input`, it only has the next design begun.
std::uint64_t live_control::redesign(std::optional<std::uint64_t> input)
{
    for (; !d_redesigns.empty(); d_redesigns.erase(d_redesigns.begin())) {
        auto& [due, next] = *d_redesigns.begin();
        const std::uint64_t now = d_engine.input_position();
        const bool can_start =
            input >= due && !holds_filters && !d_live->is_handing_over();
        const std::uint64_t later = due > now ? due : never;
        try {
            const recipe wanted = d_recipe.after(next.change);
            if (wanted.has_filters_of(d_recipe)) {
                if (input < due || d_live->is_handing_over())
                    return later;
                adjust(next.change);
                continue;
            }
            if (!has_filters(next,
                             can_start && (next.change.is_timed() || waits_for_designs)))
                return later;
            const std::uint64_t covered = d_live->prepare_for(*next.built);
            if (!can_start)
                return later;
            const std::uint64_t from = std::max(
                covered, next.change.is_timed() ? std::max(due, next.arrival) : now);
            if (from > now)
                return from;
            hand_over(next, wanted, from);
        } catch (const std::exception& error) {
            d_log.error("ignored a command: {}", error.what());
        }
    }
    return never;
}

std::uint64_t live_control::apply_due(std::uint64_t input)
{
    if (std::exchange(d_clock_revision, d_clock.revisions()) != d_clock.revisions()) {
        for (schedule* orders : { &d_adjustments, &d_redesigns }) {
            for (auto& [was_due, each] : std::exchange(*orders, {})) {
                // A new time base does not reach back.
                each.arrival = std::max(each.arrival, std::min(was_due, input));
                orders->emplace(d_clock.input_at(each.change), std::move(each));
            }
        }
    }
    const std::uint64_t next_filters = redesign(input);
    if (d_slew_end && *d_slew_end <= input)
        d_changed(*std::exchange(d_slew_end, {}), { stamp_kind::rx_rate }, nullptr);
    for (; !d_adjustments.empty() && d_adjustments.begin()->first <= input;
         d_adjustments.erase(d_adjustments.begin())) {
        try {
            adjust_ahead(d_adjustments.begin()->second.change);
        } catch (const std::invalid_argument& error) {
            // The rates have changed since it was checked.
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
    holds_filters = false;
    redesign(0);
}

} // namespace gr::multirate
