// SPDX-License-Identifier: GPL-3.0-or-later
#include "commands.h"

namespace gr::multirate::python {
namespace {

/// Takes keywords out of a copy, so that those left over are unknown.
class keywords_left
{
public:
    explicit keywords_left(const py::dict& given) : d_left(given.attr("copy")()) {}

    py::object take(const char* name) { return d_left.attr("pop")(name, py::none()); }

    template <class Value>
    std::optional<Value> value(const char* name)
    {
        const py::object given = take(name);
        try {
            return given.is_none() ? std::nullopt : std::optional(given.cast<Value>());
        } catch (const py::cast_error&) {
            throw py::type_error(std::string(name) + " cannot be " +
                                 std::string(py::repr(given)));
        }
    }

    std::optional<std::int64_t> count(const char* name)
    {
        const auto given = value<double>(name);
        return given ? std::optional(whole(name, *given)) : std::nullopt;
    }

    void require_none() const
    {
        if (!d_left.empty())
            throw py::type_error("unexpected keyword " +
                                 std::string(py::repr(d_left.begin()->first)));
    }

private:
    py::dict d_left;
};

timestamp time_from(const py::object& given)
{
    const std::vector<double> parts =
        to_vector<double>("time", py::module_::import("numpy").attr("atleast_1d")(given));
    const double seconds = parts.size() == 1 || parts.size() == 2 ? parts[0] : -1;
    const double fraction = parts.size() == 2 ? parts[1] : 0;
    if (!(seconds >= 0 && seconds < 1e18))
        refuse(
            "time", given, "seconds from 0 on, or a pair of whole and fractional ones");
    return { static_cast<std::uint64_t>(seconds),
             seconds - std::floor(seconds) + fraction };
}

} // namespace

command command_from(const py::dict& keywords)
{
    keywords_left given(keywords);
    command change;
    change.center_freq = given.value<double>(
        keywords.contains("carrier_freq") ? "carrier_freq" : "center_freq");
    change.ramp = given.value<double>("ramp");
    change.sideband = given.value<std::string>("sideband");
    change.ratio = given.value<double>("ratio");
    change.slew = given.value<double>("slew");
    change.delay = given.value<double>("delay");
    change.max_latency = given.value<double>("max_latency");
    if (const auto name = given.value<std::string>("phase"))
        change.phase = core::phase_named(*name);
    change.in_rate =
        given.value<double>(keywords.contains("samp_rate") ? "samp_rate" : "in_rate");
    change.out_rate = given.value<double>("out_rate");
    change.interpolation = given.count("interpolation");
    change.decimation = given.count("decimation");
    change.spec = given.value<core::spec>("spec");
    change.passband = given.value<double>("passband");
    change.stopband = given.value<double>("stopband");
    change.ripple_db = given.value<double>("ripple_db");
    change.attenuation_db = given.value<double>("attenuation_db");
    if (const auto name = given.value<std::string>("optimize"))
        change.optimize = core::objective_named(*name);
    if (const py::object taps = given.take("taps"); !taps.is_none())
        change.taps = taps_from(taps);
    if (const py::object time = given.take("time"); !time.is_none())
        change.time = time_from(time);
    if (const auto sample = given.count("sample")) {
        if (*sample < 0)
            refuse("sample", py::int_(*sample), "0 or more");
        change.sample = *sample;
    }
    given.require_none();
    return change;
}

tag_options with_keywords(tag_options options, const py::dict& keywords)
{
    keywords_left given(keywords);
    options.rewrite_tags =
        given.value<bool>("rewrite_tags").value_or(options.rewrite_tags);
    options.bursts = given.value<bool>("bursts").value_or(options.bursts);
    options.length_tag =
        given.value<std::string>("length_tag").value_or(options.length_tag);
    options.command_tag =
        given.value<std::string>("command_tag").value_or(options.command_tag);
    given.require_none();
    return options;
}

void add_tag_keywords(const py::module_& module)
{
    for (const auto& [name, block] : py::dict(module.attr("__dict__"))) {
        if (!py::hasattr(block, "set_tag_options"))
            continue;
        const py::object construct = block.attr("__init__");
        const std::string help = std::string(py::str(construct.attr("__doc__"))) +
                                 "\nIt also takes the keywords of set_tag_options().";
        block.attr("__init__") = py::cpp_function(
            [construct](const py::object& self,
                        const py::args& arguments,
                        const py::kwargs& keywords) {
                py::dict options;
                for (const char* key :
                     { "rewrite_tags", "bursts", "length_tag", "command_tag" })
                    if (keywords.contains(key))
                        options[key] = keywords.attr("pop")(key);
                construct(self, *arguments, **keywords);
                self.attr("set_tag_options")(**options);
            },
            py::name("construct"),
            py::is_method(block),
            help.c_str());
    }
}

} // namespace gr::multirate::python
