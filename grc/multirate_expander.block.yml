id: multirate_expander
label: Expander (Insert Zeros)
category: '[Multirate]/Fixed Structures'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [cc, ff]
    option_labels: [Complex, Float]
    option_attributes:
        input: [complex, float]
        output: [complex, float]
    hide: part
-   id: ratio
    label: Ratio
    dtype: int
    default: '2'
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
    hide: part
-   id: rewrite_tags
    label: Correct Stamps
    dtype: bool
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: part
    category: Tags

inputs:
-   domain: stream
    dtype: ${ type.input }

outputs:
-   domain: stream
    dtype: ${ type.output }

asserts:
- ${ 'Ratio must be from 1 to 10000000' and 1 <= ratio <= 10000000 }
- ${ 'Input Rate must be above 0' and samp_rate > 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.expander_${type}(
            ${ratio}, samp_rate=${samp_rate},
            rewrite_tags=${rewrite_tags})

cpp_templates:
    includes: ['#include <gnuradio/multirate/operations.h>']
    declarations: gr::multirate::expander_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::expander_${type}::make(
            ${cpp.whole(ratio)}, ${cpp.real(samp_rate)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Puts zeros after each sample, with no filter.

    Input Rate: serves the stamps, and what the block reports.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1
