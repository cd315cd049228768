// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cmath>
#include <complex>
#include <string>
#include <string_view>
#include <vector>

// Argument checks. Each error names the argument, its value and the legal range.
namespace gr::multirate::core {

constexpr double pi = 3.14159265358979323846;

constexpr double min_rate = 1e-9;
constexpr double max_rate = 1e15; // whole numbers up to here are exact in a double
constexpr std::size_t max_taps = std::size_t{ 1 } << 20;

/// A number as users would type it.
std::string to_text(double value);

/// The names, with commas between them.
std::string listed(const std::vector<std::string>& names);

/// Throws std::invalid_argument: "`name` is `value`; it must be `rule`".
[[noreturn]] void
refuse(const std::string& name, const std::string& value, const std::string& rule);

/// Requires low <= value <= high. `note` follows the range: its unit, or its reason.
void check_range(std::string_view name,
                 double value,
                 double low,
                 double high,
                 std::string_view note = "");

/// Requires low < value < high.
void check_between(std::string_view name,
                   double value,
                   double low,
                   double high,
                   std::string_view note = "");

inline void check_rate(const std::string& name, double rate)
{
    check_range(name, rate, min_rate, max_rate, "Hz");
}

template <class Tap>
void check_taps(const std::string& name,
                const std::vector<Tap>& taps,
                double longest = max_taps)
{
    check_range("the length of " + name, static_cast<double>(taps.size()), 1, longest);
    for (std::size_t n = 0; n < taps.size(); ++n)
        if (!std::isfinite(std::abs(taps[n])))
            refuse(name + "[" + std::to_string(n) + "]",
                   to_text(std::abs(taps[n])),
                   "finite");
}

} // namespace gr::multirate::core
