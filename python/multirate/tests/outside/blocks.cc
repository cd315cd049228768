// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/blocks/vector_sink.h>
#include <gnuradio/blocks/vector_source.h>
#include <gnuradio/multirate/decimator.h>
#include <gnuradio/top_block.h>

#include <cstdio>

int main()
{
    const auto flowgraph = gr::make_top_block("outside");
    const auto source = gr::blocks::vector_source_f::make(std::vector<float>(50000, 1));
    const auto decimator = gr::multirate::decimator_ff::make(2.4e6, 50);
    const auto sink = gr::blocks::vector_sink_f::make();
    flowgraph->connect(source, 0, decimator, 0);
    flowgraph->connect(decimator, 0, sink, 0);
    flowgraph->run();
    const std::vector<float> y = sink->data();
    std::printf("%zu outputs, ending at %.0f\n", y.size(), y.back());
}
