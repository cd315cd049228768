// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/channel_commands.h"

#include "blocks/commands.h"

#include <stdexcept>

namespace gr::multirate {
namespace {

core::spec spec_from(message_fields& given)
{
    command fields;
    read_spec_fields(given, fields);
    return recipe().after(fields).spec;
}

} // namespace

channel_command::channel_command(const pmt::pmt_t& message,
                                 std::optional<std::int64_t> default_port)
{
    message_fields given(message);
    const std::optional<std::string> name = given.word("action");
    if (name != "add" && name != "retune" && name != "remove")
        throw std::invalid_argument("action must be add, retune or remove");
    action = name == "add" ? verb::add : (name == "retune" ? verb::retune : verb::remove);

    port = given.whole("port");
    if (!port && action != verb::add) {
        if (!default_port)
            throw std::invalid_argument("port is missing");
        port = default_port;
    }
    if (action != verb::remove)
        channel.center_freq = given.required("center_freq");
    if (action == verb::add) {
        channel.rate = given.required("rate");
        channel.spec = spec_from(given);
        lookback = given.number("lookback");
    }
    read_moment(given, *this);
    given.require_none_left();
}

} // namespace gr::multirate
