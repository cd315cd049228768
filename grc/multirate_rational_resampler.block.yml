id: multirate_rational_resampler
label: Multirate Rational Resampler
category: '[Multirate]/Fixed Structures'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [ccf, ccc, fff]
    option_labels: [Complex (Real Taps), Complex (Complex Taps), Float (Real Taps)]
    option_attributes:
        input: [complex, complex, float]
        output: [complex, complex, float]
        taps: [real_vector, complex_vector, real_vector]
    hide: part
-   id: interpolation
    label: Interpolation
    dtype: int
    default: '2'
-   id: decimation
    label: Decimation
    dtype: int
    default: '3'
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[0.25, 0.5, 0.5, 0.5, 0.25]'
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: '1'
    hide: part
-   id: rewrite_tags
    label: Correct Stamps
    dtype: bool
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: part
    category: Tags
-   id: bursts
    label: Bursts
    dtype: bool
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: part
    category: Tags
-   id: length_tag
    label: Length Tag
    dtype: string
    default: packet_len
    hide: part
    category: Tags
-   id: command_tag
    label: Command Tag
    dtype: string
    default: cmd
    hide: part
    category: Tags

inputs:
-   domain: stream
    dtype: ${ type.input }
-   domain: message
    id: cmd
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.output }

asserts:
- ${ 'Interpolation must be from 1 to 1048576' and 1 <= interpolation <= 1048576 }
- ${ 'Decimation must be from 1 to 10000000' and 1 <= decimation <= 10000000 }
- ${ 'Taps must not be empty' and len(taps) > 0 }
- ${ 'Input Rate must be above 0' and samp_rate > 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.rational_resampler_${type}(
            ${interpolation}, ${decimation}, ${taps}, samp_rate=${samp_rate},
            rewrite_tags=${rewrite_tags}, bursts=${bursts}, length_tag=${length_tag}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'samp_rate': ${samp_rate}, 'interpolation': ${interpolation}, 'decimation': ${decimation}, 'taps': ${taps}})

cpp_templates:
    includes: ['#include <gnuradio/multirate/rational_resampler.h>']
    declarations: gr::multirate::rational_resampler_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::rational_resampler_${type}::make(
            ${cpp.whole(interpolation, decimation)},
            ${cpp.vector(taps, 'gr_complex' if type == 'ccc' else 'float')},
            ${cpp.real(samp_rate)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(in_rate=cpp.real(samp_rate), interpolation=cpp.whole(interpolation), decimation=cpp.whole(decimation), taps=cpp.vector(taps, 'gr_complex' if type == 'ccc' else 'float'))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Interpolates, filters with your own taps, and decimates. For a gain of 1, the taps must add up to the interpolation. The Multirate Resampler designs its own.

    Input Rate: serves only what latency() and plan() report.

    The block is causal. Tags follow the center of the taps' energy, which is exact for linear phase.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    Bursts: tx_sob and tx_eob, or the length tag, mark bursts. Each comes out at once, with the whole tail of the filters.

    cmd: takes dictionaries of samp_rate, interpolation, decimation and taps, with sample or time to say when. So does a tag with the command key.

file_format: 1
