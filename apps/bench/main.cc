// SPDX-License-Identifier: GPL-3.0-or-later
// Runs the rows whose names contain the argument, or all. It fails only if an output
// misses its spec: speed depends on the machine.

#include "race.h"

#include <gnuradio/multirate/core/instruction_set.h>

#include <cstdio>

int main(int argc, char** argv)
{
    bench::report table(argc > 1 ? argv[1] : "");
    std::printf("%s kernels, one thread, %zu samples a call; targets are for avx512\n\n",
                gr::multirate::core::instruction_set().c_str(),
                bench::chunk);
    bench::show_machine();
    bench::show_limits(table); // first, while no plan is remembered
    std::printf("\n");
    bench::race_conversions(table);
    bench::race_trees(table);
    bench::race_operations(table);
    bench::race_banks(table);
    bench::show_inputs(table);
    bench::check_cost_model(table);
    bench::sweep_ratios(table);
    bench::show_delays(table);
    bench::race_flowgraphs(table);
    return table.all_met_their_specs() ? 0 : 1;
}
