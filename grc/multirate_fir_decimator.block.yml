id: multirate_fir_decimator
label: Multirate FIR Decimator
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
-   id: ratio
    label: Decimation
    dtype: int
    default: '2'
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[0.25, 0.5, 0.25]'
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
- ${ 'Decimation must be from 1 to 10000000' and 1 <= ratio <= 10000000 }
- ${ 'Taps must not be empty' and len(taps) > 0 }
- ${ 'Input Rate must be above 0' and samp_rate > 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.fir_decimator_${type}(
            ${ratio}, ${taps}, samp_rate=${samp_rate},
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'samp_rate': ${samp_rate}, 'taps': ${taps}})

cpp_templates:
    includes: ['#include <gnuradio/multirate/fir_decimator.h>']
    declarations: gr::multirate::fir_decimator_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::fir_decimator_${type}::make(
            ${cpp.whole(ratio)}, ${cpp.vector(taps, 'gr_complex' if type == 'ccc' else 'float')},
            ${cpp.real(samp_rate)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(in_rate=cpp.real(samp_rate), taps=cpp.vector(taps, 'gr_complex' if type == 'ccc' else 'float'))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Filters with your own taps and keeps one sample in so many.

    Input Rate: serves only what latency() and plan() report.

    The block is causal. Tags follow the center of the taps' energy, which is exact for linear phase.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of samp_rate and taps, with sample or time to say when. So does a tag with the command key.

file_format: 1
