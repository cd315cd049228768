// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/prototype.h"

#include "design/equiripple.h"
#include "design/estimates.h"
#include "design/response.h"
#include "design/spline.h"
#include "design/windows.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

constexpr double quick_length = 250; // designed in a millisecond or two
constexpr double length_slack = 0.01;

/// A filter at a lower rate, and the splines that bring it to the rate wanted.
struct spline_route {
    double density; ///< the rate wanted, over the lower one
    int degree;
    design::lowpass_spec spec;
};

std::optional<spline_route> route_for(const design::lowpass_spec& spec)
{
    // The cutoff is put at 1 / (2 oversampling). The less that is, the more the splines
    // must do, and each degree lengthens the filter by a sample at the lower rate.
    const double length = design::equiripple_length(spec);
    const double twice_cutoff = spec.passband + spec.stopband;
    const double oversampling =
        std::clamp(quick_length / (length * twice_cutoff), 4.0, 32.0);
    const double density = 1 / (oversampling * twice_cutoff);
    if (length <= quick_length || density < 1.4)
        return {};
    const double orders =
        std::log(8 / spec.stop_deviation) / std::log(2 * oversampling - 1);
    return spline_route{ density,
                         static_cast<int>(orders),
                         { spec.passband * density,
                           spec.stopband * density,
                           spec.pass_deviation,
                           spec.stop_deviation } };
}

std::optional<design::taps> equiripple(const design::mask& wanted)
{
    return design::shortest_equiripple(wanted,
                                       design::parity::odd,
                                       static_cast<std::size_t>(longest_equiripple),
                                       length_slack);
}

std::optional<design::taps> by_splines(const spline_route& route,
                                       const design::mask& wanted)
{
    design::mask lower = design::lowpass_mask(route.spec);
    lower.roll_off = wanted.roll_off * route.density;
    lower.series_gain = [&](double f) {
        return design::spline_gain(route.degree, f) *
               (wanted.series_gain ? wanted.series_gain(f / route.density) : 1);
    };
    if (const auto filter = equiripple(lower))
        return design::resample_by_spline(*filter, route.degree, route.density);
    return {};
}

/// Between its bands an equiripple filter is free to amplify, which would lift whatever
/// the other stages leak there.
bool stays_near_unity(const design::taps& filter, const design::lowpass_spec& spec)
{
    return design::response(filter).peak_power() <=
           std::pow(1.15 + spec.pass_deviation, 2);
}

} // namespace

double prototype_length(const design::lowpass_spec& spec)
{
    const auto route = route_for(spec);
    const double length = design::equiripple_length(route ? route->spec : spec);
    if (length > longest_equiripple)
        return design::kaiser_length(spec);
    return route ? (length + route->degree) * route->density : length;
}

design::taps design_prototype(const design::lowpass_spec& spec,
                              const design::mask& wanted,
                              std::size_t longest)
{
    design::mask lowpass = wanted;
    lowpass.bands = design::lowpass_mask(spec).bands;
    if (wanted.bands.size() > lowpass.bands.size())
        if (auto filter = equiripple(wanted); filter && stays_near_unity(*filter, spec))
            return *filter;

    const auto route = route_for(spec);
    if (auto filter = route ? by_splines(*route, lowpass) : equiripple(lowpass);
        filter && stays_near_unity(*filter, spec))
        return *filter;

    return design::kaiser_meeting(spec, longest);
}

} // namespace gr::multirate::core
