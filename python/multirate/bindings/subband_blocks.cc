// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks.h"
#include "subband_arguments.h"

#include <gnuradio/multirate/qmf.h>
#include <gnuradio/multirate/ssb_bank.h>
#include <gnuradio/multirate/stft.h>

namespace gr::multirate::python {
namespace {

template <class Sample>
void bind_qmf_blocks(py::module_& module, const std::string& suffix)
{
    using analysis = qmf_block<core::qmf_analysis, Sample>;
    using synthesis = qmf_block<core::qmf_synthesis, Sample>;
    bind_qmf(bank_class<analysis>(module,
                                  "qmf_analysis" + suffix,
                                  "Splits a stream by a tree of mirror filters, with a "
                                  "port for each band in rising frequency."),
             maker<analysis>);
    bind_qmf(bank_class<synthesis>(
                 module,
                 "qmf_synthesis" + suffix,
                 "Joins the bands of the qmf_analysis that has the same arguments."),
             maker<synthesis>);
}

template <class Base>
void bind_ssb_bank_block(py::module_& module, const char* name, const char* help)
{
    using block = ssb_bank_block<Base>;
    bind_ssb_bank<bool>(
        bank_class<block, Base>(module, name, help), maker<block>, "vector"_a = false);
}

template <class Base, class Sample>
void bind_stft_block(py::module_& module, const char* name, const char* help)
{
    using block = stft_block<Base, Sample>;
    bind_stft(bank_class<block, Base>(module, name, help),
              maker<block>,
              [](block& /*self*/, auto call) { return without_gil(call); });
}

} // namespace

void bind_subband_blocks(py::module_& module)
{
    using down = gr::sync_decimator;
    using up = gr::sync_interpolator;
    bind_qmf_blocks<float>(module, "_ff");
    bind_qmf_blocks<gr_complex>(module, "_cc");
    bind_ssb_bank_block<down>(module,
                              "ssb_analysis_ff",
                              "Splits a real stream into equal real bands: a port for "
                              "each, or with vector=True one for all.");
    bind_ssb_bank_block<up>(
        module,
        "ssb_synthesis_ff",
        "Stacks real channels as single sidebands, which undoes an ssb_analysis.");
    bind_stft_block<down, gr_complex>(
        module, "stft_analysis_cc", "Short-time spectra, as vector items in FFT order.");
    bind_stft_block<down, float>(
        module, "stft_analysis_fc", "An stft_analysis_cc for a real signal.");
    bind_stft_block<up, gr_complex>(
        module,
        "stft_synthesis_cc",
        "Undoes the stft_analysis that has the same arguments.");
    bind_stft_block<up, float>(
        module, "stft_synthesis_cf", "An stft_synthesis_cc for a real signal.");
}

} // namespace gr::multirate::python
