id: multirate_octave_bands
label: Octave Bands
category: '[Multirate]/Sub-Bands'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [ff, cc]
    option_labels: [Float, Complex]
    option_attributes:
        input: [float, complex]
    hide: part
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: octaves
    label: Octaves
    dtype: int
    default: '3'
-   id: attenuation_db
    label: Attenuation (dB)
    dtype: real
    default: '80'
-   id: transition
    label: Transition
    dtype: real
    default: '0.4'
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
    dtype: ${ type.input }
    multiplicity: ${ octaves + 1 }

asserts:
- ${ 'Input Rate must be above 0' and samp_rate > 0 }
- ${ 'Octaves must be from 1 to 10' and 1 <= octaves <= 10 }
- ${ 'Attenuation must be from 20 to 120' and 20 <= attenuation_db <= 120 }
- ${ 'Transition must be from 0.02 to 0.66' and 0.02 <= transition <= 0.66 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.octave_bands_${type}(
            ${samp_rate}, ${octaves}, ${attenuation_db}, ${transition},
            rewrite_tags=${rewrite_tags})

cpp_templates:
    includes: ['#include <gnuradio/multirate/operations.h>']
    declarations: gr::multirate::octave_bands_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::octave_bands_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.whole(octaves)}, ${cpp.real(attenuation_db, transition)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Splits a stream into a remainder and then octaves, each at twice the rate of the one before. The last port is at the input rate, and has all above an eighth of it.

    Transition: the overlap between neighbours, as a share of the frequency where they cross.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1
