// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/run_state.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_reader.h>

namespace gr::multirate {

bool run_state::begins(const gr::block& block)
{
    const bool ended = std::find(d_ended.begin(), d_ended.end(), false) == d_ended.end();
    const bool is_new = ended || d_detail.lock() != block.detail();
    d_detail = block.detail();
    d_ended.assign(block.detail()->ninputs(), false);
    return is_new;
}

bool run_state::has_items(const gr::block& block, unsigned port)
{
    const gr::buffer_reader_sptr input = block.detail()->input(port);
    const gr::thread::scoped_lock lock(*input->mutex());
    return input->items_available() > 0;
}

bool run_state::input_ended(const gr::block& block, unsigned port)
{
    if (!d_ended[port]) {
        const gr::buffer_reader_sptr input = block.detail()->input(port);
        const gr::thread::scoped_lock lock(*input->mutex());
        d_ended[port] = input->done() && input->items_available() == 0;
    }
    return d_ended[port];
}

} // namespace gr::multirate
