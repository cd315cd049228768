id: multirate_sliding_dft
label: Sliding DFT
category: '[Multirate]/Filters and Spectra'
flags: [python, cpp]

parameters:
-   id: type
    label: Input Type
    dtype: enum
    options: [cc, fc]
    option_labels: [Complex, Float]
    option_attributes:
        input: [complex, float]
    hide: part
-   id: size
    label: Size
    dtype: int
    default: '16'
-   id: hop
    label: Hop
    dtype: int
    default: '1'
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
    dtype: complex
    vlen: ${ size if str(type) == 'cc' else size // 2 + 1 }

asserts:
- ${ 'Size must be from 2 to 65536' and 2 <= size <= 65536 }
- ${ 'Hop must be from 1 to 1048576' and 1 <= hop <= 1048576 }
- ${ 'Input Rate must be above 0' and samp_rate > 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.sliding_dft_${type}(
            ${size}, ${hop}, samp_rate=${samp_rate},
            rewrite_tags=${rewrite_tags})

cpp_templates:
    includes: ['#include <gnuradio/multirate/operations.h>']
    declarations: gr::multirate::sliding_dft_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::sliding_dft_${type}::make(
            ${cpp.whole(size, hop)}, ${cpp.real(samp_rate)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Gives the DFT of the latest inputs as a vector, once for each hop. A real signal has size // 2 + 1 bins.

    Input Rate: serves the stamps, and what the block reports.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1
