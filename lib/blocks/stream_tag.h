// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// SPDX-License-Identifier: GPL-3.0-or-later

#include <pmt/pmt.h>

#include <cstdint>

namespace gr::multirate {

/// A gr::tag_t that can be moved. Each copy of one changes three reference counts that
/// the neighbouring blocks' threads are changing too, which is most of a tag's cost.
struct stream_tag {
    std::uint64_t offset = 0;
    pmt::pmt_t key = pmt::PMT_NIL;
    pmt::pmt_t value = pmt::PMT_NIL;
    pmt::pmt_t srcid = pmt::PMT_F;
};

} // namespace gr::multirate
