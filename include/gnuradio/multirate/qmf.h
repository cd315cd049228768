// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/bank_block.h>
#include <gnuradio/multirate/core/qmf.h>

namespace gr::multirate {

/// A tree of quadrature mirror filters, with a port for each band in rising frequency;
/// see core::qmf_bank. `System` is core::qmf_analysis or core::qmf_synthesis.
template <class System, class Sample>
class MULTIRATE_API qmf_block : public reconstructing_block<gr::block>
{
public:
    using sptr = std::shared_ptr<qmf_block>;
    using reconstructing_block::reconstructing_block;

    static sptr make(const core::qmf_tree& tree,
                     const core::qmf_filters& filters = {},
                     double samp_rate = 1);

    static sptr make(std::int64_t levels,
                     const std::string& tree = "uniform",
                     const std::string& filter = "orthogonal")
    {
        return make(core::qmf_tree_named(tree, levels),
                    { core::qmf_filter_named(filter) });
    }

    virtual core::design::taps equivalent_filter(std::int64_t band) const = 0;
};

using qmf_analysis_ff = qmf_block<core::qmf_analysis, float>;
using qmf_analysis_cc = qmf_block<core::qmf_analysis, gr_complex>;
using qmf_synthesis_ff = qmf_block<core::qmf_synthesis, float>;
using qmf_synthesis_cc = qmf_block<core::qmf_synthesis, gr_complex>;

} // namespace gr::multirate
