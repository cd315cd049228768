// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/stamps.h"

#include "blocks/message_fields.h"

#include <algorithm>
#include <array>

namespace gr::multirate {
namespace {

const std::array<pmt::pmt_t, 5>& keys()
{
    static const std::array all{ pmt::PMT_NIL,
                                 pmt::mp("rx_time"),
                                 pmt::mp("tx_time"),
                                 pmt::mp("rx_rate"),
                                 pmt::mp("rx_freq") };
    return all;
}

pmt::pmt_t to_pmt(timestamp time)
{
    return pmt::make_tuple(pmt::from_uint64(time.seconds),
                           pmt::from_double(time.fraction));
}

/// A ratio is rounded to a double, and 48000 Hz should not suffer for it.
double whole_if_nearly(double rate)
{
    return std::abs(rate - std::round(rate)) < 1e-15 * rate ? std::round(rate) : rate;
}

} // namespace

stamp_kind kind_of(const pmt::pmt_t& key)
{
    const auto* found = std::find(keys().begin(), keys().end(), key);
    return found == keys().end() ? stamp_kind::none
                                 : static_cast<stamp_kind>(found - keys().begin());
}

bool is_well_formed(stamp_kind kind, const pmt::pmt_t& value)
{
    if (kind == stamp_kind::rx_time || kind == stamp_kind::tx_time)
        return pmt::is_tuple(value) && time_in(value);
    const std::optional<double> number = number_in(value);
    return number && std::isfinite(*number) &&
           (kind == stamp_kind::rx_freq || *number > 0);
}

std::optional<timestamp> time_in(const pmt::pmt_t& value)
{
    const bool is_tuple = pmt::is_tuple(value) && pmt::length(value) == 2;
    if (!is_tuple && !pmt::is_pair(value))
        return {};
    const pmt::pmt_t whole = is_tuple ? pmt::tuple_ref(value, 0) : pmt::car(value);
    const std::optional<double> fraction =
        number_in(is_tuple ? pmt::tuple_ref(value, 1) : pmt::cdr(value));
    if (!(pmt::is_uint64(whole) ||
          (pmt::is_integer(whole) && pmt::to_long(whole) >= 0)) ||
        !fraction || !(std::abs(*fraction) < 1e15))
        return {};
    return timestamp{ pmt::to_uint64(whole), *fraction };
}

timestamp later_by(timestamp time, long double seconds)
{
    const long double sum = std::clamp(time.fraction + seconds, -1e18L, 1e18L);
    const long double carry = std::floor(sum);
    if (-carry > static_cast<long double>(time.seconds))
        return {};
    const timestamp result{ time.seconds + static_cast<std::int64_t>(carry),
                            static_cast<double>(sum - carry) };
    return result.fraction < 1 ? result : timestamp{ result.seconds + 1, 0 };
}

long double seconds_between(timestamp early, timestamp late)
{
    return static_cast<long double>(late.seconds) -
           static_cast<long double>(early.seconds) + late.fraction - early.fraction;
}

pmt::pmt_t restamped(stamp_kind kind,
                     const pmt::pmt_t& value,
                     const core::landing& place,
                     std::optional<double> rate)
{
    if (kind == stamp_kind::rx_rate)
        return pmt::from_double(whole_if_nearly(*number_in(value) * place.ratio));
    if (kind == stamp_kind::rx_freq)
        return pmt::from_double(*number_in(value) + place.shift);
    return rate ? to_pmt(later_by(*time_in(value), place.lateness / *rate)) : value;
}

timestamp stream_clock::time_at(std::uint64_t input) const
{
    const long double inputs =
        static_cast<long double>(input) - static_cast<long double>(d_base_input);
    return later_by(d_base_time, inputs / rate().value_or(1));
}

void stream_clock::rebase(std::uint64_t input, timestamp time)
{
    d_base_input = input;
    d_base_time = time;
    ++d_revisions;
}

void stream_clock::set_rate(std::optional<double> rate, std::uint64_t input)
{
    if (rate == d_given_rate)
        return;
    if (!d_stamped_rate)
        rebase(input, time_at(input));
    d_given_rate = rate;
}

void stream_clock::note(stamp_kind kind, const stream_tag& tag)
{
    if (kind == stamp_kind::rx_time) {
        // A source that stamps every packet mostly says what is known, and commands then
        // stay where they are.
        const timestamp time = *time_in(tag.value);
        const bool is_news =
            std::abs(seconds_between(time_at(tag.offset), time)) * rate().value_or(1) >
            1e-6;
        rebase(tag.offset, time);
        d_revisions -= is_news ? 0 : 1;
        d_has_time = true;
    } else if (kind == stamp_kind::rx_freq) {
        d_center_freq = number_in(tag.value);
    } else if (kind == stamp_kind::rx_rate) {
        if (rate())
            rebase(tag.offset, time_at(tag.offset));
        d_stamped_rate = number_in(tag.value);
        ++d_revisions;
    }
}

void stream_clock::reset()
{
    d_stamped_rate = d_center_freq = {};
    d_has_time = false;
    rebase(0, {});
}

std::uint64_t stream_clock::input_at(const moment& when) const
{
    if (!when.time)
        return when.sample.value_or(0);
    // A time that was computed for an input must name that input, however it was rounded.
    constexpr long double rounding = 1e-3;
    const long double inputs = std::ceil(
        seconds_between(d_base_time, *when.time) * rate().value_or(1) - rounding);
    return static_cast<std::uint64_t>(
        std::clamp(inputs + static_cast<long double>(d_base_input), 0.0L, 1e18L));
}

std::vector<stream_tag> stream_clock::stamps_at(std::uint64_t input,
                                                const stamp_kinds& changed) const
{
    std::vector<stream_tag> tags;
    const auto add = [&](stamp_kind kind, const pmt::pmt_t& value) {
        stream_tag& tag = tags.emplace_back();
        tag.offset = input;
        tag.key = keys()[static_cast<int>(kind)];
        tag.value = value;
    };
    if (d_has_time && rate() && covers(input))
        add(stamp_kind::rx_time, to_pmt(time_at(input)));
    if (d_stamped_rate || (rate() && changed.count(stamp_kind::rx_rate) > 0))
        add(stamp_kind::rx_rate, pmt::from_double(*rate()));
    if (d_center_freq || changed.count(stamp_kind::rx_freq) > 0)
        add(stamp_kind::rx_freq, pmt::from_double(d_center_freq.value_or(0)));
    return tags;
}

} // namespace gr::multirate
