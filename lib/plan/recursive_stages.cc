// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/recursive_stages.h"

#include "design/checks.h"
#include "design/decibels.h"
#include "design/iir.h"

namespace gr::multirate::core {
namespace {

stage_plan
with_response(stage_kind kind, double in_rate, ratio rate, const design::taps& response)
{
    return { kind,
             rate.up,
             rate.down,
             in_rate,
             in_rate * rate.value(),
             { response.begin(), response.end() },
             {},
             rate.up };
}

} // namespace

stage_plan
recursive_stage_with(double in_rate, ratio rate, const design::polyphase_iir& filter)
{
    design::check_sections(filter.denominator);
    stage_plan stage = with_response(stage_kind::iir,
                                     in_rate,
                                     rate,
                                     filter.numerator.empty()
                                         ? design::impulse_response(filter.denominator)
                                         : design::impulse_response(filter.denominator,
                                                                    filter.numerator,
                                                                    rate.up * rate.down));
    stage.sections = filter.denominator;
    stage.coefficients = filter.numerator;
    stage.degree = static_cast<int>(design::order_of(filter.denominator));
    return stage;
}

stage_plan recursive_stage_for(const std::string& method,
                               double in_rate,
                               ratio rate,
                               const design::lowpass_spec& spec)
{
    const std::size_t factor = rate.up * rate.down;
    const auto gain = static_cast<double>(rate.up);
    const double ripple_db = to_ripple_db(spec.pass_deviation);
    const double attenuation_db = to_attenuation_db(spec.stop_deviation);
    if (method == "allpass") {
        const double passband = std::max(spec.passband, 0.5 - spec.stopband);
        if (factor != 2 || passband > 0.2499)
            refuse("design",
                   "allpass",
                   "another, unless each ratio is 2 and the stop edge is at least 0.5002 "
                   "of the low rate");
        // Its passband's power falls short by what its stopband lets through.
        const std::vector<double> coefficients = design::allpass_halfband(
            1, passband, std::max(attenuation_db, -10 * std::log10(spec.pass_deviation)));
        design::taps response = design::allpass_impulse_response(coefficients);
        for (double& tap : response)
            tap *= gain;
        stage_plan stage = with_response(stage_kind::allpass, in_rate, rate, response);
        stage.coefficients = coefficients;
        stage.degree = static_cast<int>(2 * coefficients.size() + 1);
        return stage;
    }
    const auto classical = [&](const std::string& family) {
        return design::iir_lowpass(
            family, 1, spec.passband, spec.stopband, ripple_db, attenuation_db);
    };
    design::polyphase_iir filter;
    if (method == "equiripple")
        filter = design::equiripple_iir(
            1,
            factor,
            spec.passband,
            std::min(spec.stopband, 0.5 / static_cast<double>(factor)),
            ripple_db,
            attenuation_db);
    else if (method == "polyphase")
        filter = design::to_polyphase(classical("elliptic"), factor);
    else
        filter.denominator = classical(method);
    for (double& tap : filter.numerator)
        tap *= gain;
    for (std::size_t i = 0; i < 3 && filter.numerator.empty(); ++i)
        filter.denominator.front()[i] *= gain;
    return recursive_stage_with(in_rate, rate, filter);
}

} // namespace gr::multirate::core
