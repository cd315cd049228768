// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>
#include <gnuradio/types.h>
#include <volk/volk_alloc.hh>

namespace gr::multirate {

/// Carries a bank's frames to or from a port for each channel, a tile at a time.
class frame_ports
{
public:
    /// As converter::process_items. With one port on each side, it is just that.
    core::converter::progress process(core::converter& system,
                                      const gr_vector_const_void_star& inputs,
                                      std::size_t count,
                                      const gr_vector_void_star& outputs,
                                      std::size_t capacity);

private:
    volk::vector<gr_complex> d_tile;
};

} // namespace gr::multirate
