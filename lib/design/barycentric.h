// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

namespace gr::multirate::core::design {

/// Polynomial interpolation through distinct nodes in [0, 1], stable for thousands of
/// them.
class barycentric
{
public:
    explicit barycentric(std::vector<double> nodes);

    /// 1 / product(node - other nodes) for each node, up to a common factor.
    const std::vector<double>& weights() const { return d_weights; }

    /// The polynomial that takes `values` at the nodes, at each of `points`.
    std::vector<double> evaluate(const std::vector<double>& values,
                                 const std::vector<double>& points) const;

private:
    std::vector<double> d_nodes;
    std::vector<double> d_weights;
};

} // namespace gr::multirate::core::design
