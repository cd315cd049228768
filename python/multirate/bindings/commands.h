// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "arguments.h"

#include <gnuradio/multirate/command.h>

// Python's keywords as a block's commands and options.
namespace gr::multirate::python {

command command_from(const py::dict& keywords);
tag_options with_keywords(tag_options options, const py::dict& keywords);

/// Lets every constructor in the module take the keywords of set_tag_options().
void add_tag_keywords(const py::module_& module);

/// Binds set_NAME(value, **when), which is configure(key=value, **when).
template <class Class>
void bind_setter(Class& bound, const char* name, const char* key, const std::string& help)
{
    bound.def(
        (std::string("set_") + name).c_str(),
        [=](const py::object& self, const py::object& value, const py::kwargs& more) {
            self.attr("configure")(py::arg(key) = value, **more);
        },
        py::arg(name),
        (help + "\n\nThe keyword `sample` or `time` names the input at which it applies.")
            .c_str());
}

template <class Class>
void bind_tag_options(Class& bound)
{
    bound.def(
        "set_tag_options",
        [](typename Class::type& self, const py::kwargs& keywords) {
            const tag_options options =
                with_keywords(without_gil([&] { return self.tag_handling(); }), keywords);
            without_gil([&] { self.set_tag_options(options); });
        },
        R"(Says which tags the block acts on. The constructor takes the same keywords.

rewrite_tags=True: corrects the values of rx_time, tx_time, rx_rate and rx_freq.
bursts=True: obeys tx_sob, tx_eob and the length tag, in the blocks that can.
length_tag="packet_len", command_tag="cmd": keys, or "" for none.)");
}

} // namespace gr::multirate::python
