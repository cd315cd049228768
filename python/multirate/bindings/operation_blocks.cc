// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks.h"
#include "operation_arguments.h"

#include <gnuradio/multirate/comb.h>
#include <gnuradio/multirate/iir.h>
#include <gnuradio/multirate/operations.h>

namespace gr::multirate::python {
namespace {

using down = gr::sync_decimator;
using up = gr::sync_interpolator;

template <class Sample>
void bind_combs(py::module_& module, const std::string& suffix)
{
    bind_comb(block_class<comb_block<down, Sample>, down>(
                  module, "comb_decimator" + suffix, help::comb_decimator),
              maker<comb_block<down, Sample>>);
    bind_comb(block_class<comb_block<up, Sample>, up>(
                  module, "comb_interpolator" + suffix, help::comb_interpolator),
              maker<comb_block<up, Sample>>);
}

/// `to_complex` is the suffix of the blocks whose output is always complex.
template <class Sample>
void bind_for(py::module_& module,
              const std::string& suffix,
              const std::string& to_complex)
{
    bind_combs<Sample>(module, suffix);
    bind_iir(block_class<iir_block<down, Sample>, down>(
                 module, "iir_decimator" + suffix, help::iir_decimator),
             maker<iir_block<down, Sample>>);
    bind_iir(block_class<iir_block<up, Sample>, up>(
                 module, "iir_interpolator" + suffix, help::iir_interpolator),
             maker<iir_block<up, Sample>>);
    bind_narrow(block_class<narrow_filter<Sample>, down>(
                    module, "narrow_filter" + suffix, help::narrow_filter),
                maker<narrow_filter<Sample>>);
    auto delay = block_class<fractional_delay<Sample>, down>(
        module, "fractional_delay" + suffix, help::fractional_delay);
    bind_delay(delay, maker<fractional_delay<Sample>>);
    bind_setter(delay, "delay", "delay", help::set_delay);
    bind_zoom(tuned_class<zoom_spectrum<Sample>, down>(
                  module, ("zoom_spectrum" + to_complex).c_str(), help::zoom_spectrum),
              maker<zoom_spectrum<Sample>>);
    bind_octaves(bank_class<octave_bands<Sample>>(
                     module, "octave_bands" + suffix, help::octave_bands),
                 maker<octave_bands<Sample>>);
    bind_sliding(bank_class<sliding_dft<Sample>, down>(
                     module, "sliding_dft" + to_complex, help::sliding_dft),
                 maker<sliding_dft<Sample>>);
    bind_plain(block_class<plain_block<down, Sample>, down>(
                   module, "compressor" + suffix, help::compressor),
               maker<plain_block<down, Sample>>);
    bind_plain(block_class<plain_block<up, Sample>, up>(
                   module, "expander" + suffix, help::expander),
               maker<plain_block<up, Sample>>);
}

} // namespace

void bind_operation_blocks(py::module_& module)
{
    bind_for<gr_complex>(module, "_cc", "_cc");
    bind_for<float>(module, "_ff", "_fc");
    bind_combs<std::int32_t>(module, "_ii");
    bind_hilberts(block_class<hilbert_ff, down>(module, "hilbert_ff", help::hilbert),
                  maker<hilbert_ff>,
                  block_class<analytic_signal_fc, down>(
                      module, "analytic_signal_fc", help::analytic_signal),
                  maker<analytic_signal_fc>);
}

} // namespace gr::multirate::python
