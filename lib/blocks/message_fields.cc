// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/message_fields.h"

#include <cmath>
#include <stdexcept>

namespace gr::multirate {
namespace {

bool is_entry(const pmt::pmt_t& item)
{
    return pmt::is_pair(item) && pmt::is_symbol(pmt::car(item));
}

} // namespace

std::optional<double> number_in(const pmt::pmt_t& value)
{
    if (pmt::is_uint64(value))
        return static_cast<double>(pmt::to_uint64(value));
    return pmt::is_real(value) || pmt::is_integer(value)
               ? std::optional(pmt::to_double(value))
               : std::nullopt;
}

std::string excerpt_of(const pmt::pmt_t& message)
{
    return pmt::write_string(message).substr(0, 200);
}

message_fields::message_fields(pmt::pmt_t message)
{
    if (is_entry(message))
        message = pmt::list1(message);
    for (; pmt::is_pair(message) && is_entry(pmt::car(message));
         message = pmt::cdr(message))
        d_values.emplace(pmt::symbol_to_string(pmt::caar(message)), pmt::cdar(message));
    if (!pmt::is_null(message))
        throw std::invalid_argument(
            "it must be a dictionary with symbols for keys, or one such pair");
}

pmt::pmt_t message_fields::take(const std::string& key)
{
    const auto entry = d_values.extract(key);
    return entry ? entry.mapped() : nullptr;
}

std::optional<double> message_fields::number(const std::string& key)
{
    const pmt::pmt_t value = take(key);
    if (value && !number_in(value))
        throw std::invalid_argument(key + " must be a real number");
    return value ? number_in(value) : std::nullopt;
}

std::optional<std::int64_t> message_fields::whole(const std::string& key)
{
    const std::optional<double> value = number(key);
    if (value && (!(std::abs(*value) <= 0x1p53) || *value != std::floor(*value)))
        throw std::invalid_argument(key + " must be a whole number, up to 2^53");
    return value ? std::optional(static_cast<std::int64_t>(*value)) : std::nullopt;
}

std::optional<std::string> message_fields::word(const std::string& key)
{
    const pmt::pmt_t value = take(key);
    if (value && !pmt::is_symbol(value))
        throw std::invalid_argument(key + " must be a symbol");
    return value ? std::optional(pmt::symbol_to_string(value)) : std::nullopt;
}

double message_fields::required(const std::string& key)
{
    if (const auto value = number(key))
        return *value;
    throw std::invalid_argument(key + " is missing");
}

void message_fields::require_none_left() const
{
    if (!d_values.empty())
        throw std::invalid_argument("'" + d_values.begin()->first +
                                    "' is not a key of this command");
}

} // namespace gr::multirate
