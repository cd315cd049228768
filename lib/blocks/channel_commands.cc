// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/channel_commands.h"

#include <cmath>
#include <map>
#include <stdexcept>

namespace gr::multirate {
namespace {

/// A message's entries. Each is taken once, so that those left over are unknown.
class fields
{
public:
    explicit fields(pmt::pmt_t message)
    {
        for (; pmt::is_pair(message) && is_entry(pmt::car(message));
             message = pmt::cdr(message))
            d_values.emplace(pmt::symbol_to_string(pmt::caar(message)),
                             pmt::cdar(message));
        if (!pmt::is_null(message))
            throw std::invalid_argument("it must be a dictionary with symbols for keys");
    }

    std::optional<double> number(const std::string& key)
    {
        const pmt::pmt_t value = take(key);
        if (!value)
            return {};
        if (pmt::is_uint64(value))
            return static_cast<double>(pmt::to_uint64(value));
        if (!pmt::is_real(value) && !pmt::is_integer(value))
            throw std::invalid_argument(key + " must be a real number");
        return pmt::to_double(value);
    }

    std::optional<std::string> word(const std::string& key)
    {
        const pmt::pmt_t value = take(key);
        if (value && !pmt::is_symbol(value))
            throw std::invalid_argument(key + " must be a symbol");
        return value ? std::optional(pmt::symbol_to_string(value)) : std::nullopt;
    }

    double required(const std::string& key)
    {
        if (const auto value = number(key))
            return *value;
        throw std::invalid_argument(key + " is missing");
    }

    void require_none_left() const
    {
        if (!d_values.empty())
            throw std::invalid_argument("'" + d_values.begin()->first +
                                        "' is not a key of this action");
    }

private:
    static bool is_entry(const pmt::pmt_t& item)
    {
        return pmt::is_pair(item) && pmt::is_symbol(pmt::car(item));
    }

    pmt::pmt_t take(const std::string& key)
    {
        const auto entry = d_values.extract(key);
        return entry ? entry.mapped() : nullptr;
    }

    std::map<std::string, pmt::pmt_t> d_values;
};

core::spec spec_from(fields& given)
{
    const core::spec usual;
    return { given.number("passband"),
             given.number("stopband"),
             given.number("ripple_db").value_or(usual.ripple_db),
             given.number("attenuation_db").value_or(usual.attenuation_db),
             core::objective_named(
                 given.word("optimize").value_or(core::name_of(usual.optimize))) };
}

} // namespace

channel_command::channel_command(const pmt::pmt_t& message)
{
    fields given(message);
    const std::optional<std::string> name = given.word("action");
    if (name != "add" && name != "retune" && name != "remove")
        throw std::invalid_argument("action must be add, retune or remove");
    action = name == "add" ? verb::add : (name == "retune" ? verb::retune : verb::remove);

    if (const auto index =
            action == verb::add ? given.number("port") : given.required("port")) {
        if (!(std::abs(*index) < 1e9) || *index != std::floor(*index))
            throw std::invalid_argument("port must be a whole number");
        port = static_cast<std::int64_t>(*index);
    }
    if (action != verb::remove)
        channel.center_freq = given.required("center_freq");
    if (action == verb::add) {
        channel.rate = given.required("rate");
        channel.spec = spec_from(given);
        lookback = given.number("lookback");
    }
    given.require_none_left();
}

} // namespace gr::multirate
