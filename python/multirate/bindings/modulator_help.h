// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// The modulators' docstrings, which blocks and core objects share.
namespace gr::multirate::python::help {

inline const char* const quadrature_demodulator =
    "Moves center_freq in a real signal to 0 Hz, and divides the rate by `ratio`.";
inline const char* const quadrature_modulator =
    "Multiplies the rate by `ratio`, and makes a real signal around center_freq.";
inline const char* const ssb_modulator =
    R"(Makes single sideband ("usb" or "lsb") from audio, at `ratio` times its rate.

Audio from low to high Hz is flat within 0.05 dB, and a cosine becomes one line of its amplitude.)";
inline const char* const ssb_demodulator =
    R"(Makes audio from single sideband ("usb" or "lsb"), at 1 / `ratio` of its rate.

Audio from low to high Hz is flat within 0.05 dB, and the other sideband is attenuation_db down.)";
inline const char* const band_decimator =
    "Keeps the band around center_freq as a real signal at its least rate. The spec's "
    "edges count from its centre.";
inline const char* const band_interpolator = "Puts back what a band_decimator took.";
inline const char* const integer_band_decimator =
    "Keeps band number `band` of `ratio`. Odd bands come out inverted, unless turned "
    "upright.";
inline const char* const integer_band_interpolator =
    "Puts back what an integer_band_decimator took.";
inline const char* const bandpass_mapper =
    "Spreads the band from low to high Hz over a real output at 2 (high - low).";
inline const char* const set_sideband = "Changes to \"usb\" or \"lsb\".";

} // namespace gr::multirate::python::help
