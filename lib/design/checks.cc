// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/checks.h"

#include <locale>
#include <sstream>
#include <stdexcept>

namespace gr::multirate::core {
namespace {

std::string spaced(std::string_view note)
{
    return note.empty() ? "" : " " + std::string(note);
}

} // namespace

std::string to_text(double value)
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(12);
    text << value;
    return text.str();
}

std::string listed(const std::vector<std::string>& names)
{
    std::string text;
    for (const std::string& name : names)
        text += (text.empty() ? "" : ", ") + name;
    return text;
}

void refuse(const std::string& name, const std::string& value, const std::string& rule)
{
    throw std::invalid_argument(name + " is " + value + "; it must be " + rule);
}

void check_range(
    std::string_view name, double value, double low, double high, std::string_view note)
{
    if (!(value >= low && value <= high))
        refuse(std::string(name),
               to_text(value),
               "from " + to_text(low) + " to " + to_text(high) + spaced(note));
}

void check_between(
    std::string_view name, double value, double low, double high, std::string_view note)
{
    if (!(value > low && value < high))
        refuse(std::string(name),
               to_text(value),
               "above " + to_text(low) + " and below " + to_text(high) + spaced(note));
}

} // namespace gr::multirate::core
