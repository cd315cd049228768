id: multirate_ssb_analysis
label: SSB Bank Analysis
category: '[Multirate]/Sub-Bands'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [ff]
    option_labels: [Float]
    hide: all
-   id: samp_rate
    label: Wideband Rate (Hz)
    dtype: real
    default: samp_rate
-   id: bands
    label: Bands
    dtype: int
    default: '4'
-   id: k0
    label: Order
    dtype: enum
    options: ['0.5', '0.25']
    option_labels: ['Rising, Upright (k0 = 1/2)', 'Even, Then Odd (k0 = 1/4)']
    hide: part
-   id: attenuation_db
    label: Attenuation (dB)
    dtype: real
    default: '80'
-   id: transition
    label: Transition
    dtype: real
    default: '0.2'
    hide: part
-   id: vector
    label: Vector Items
    dtype: bool
    default: 'False'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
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
    dtype: float

outputs:
-   domain: stream
    dtype: float
    vlen: ${ bands if vector else 1 }
    multiplicity: ${ 1 if vector else bands }

asserts:
- ${ 'Wideband Rate must be above 0' and samp_rate > 0 }
- ${ 'Bands must be from 2 to 4096' and 2 <= bands <= 4096 }
- ${ 'Attenuation must be from 20 to 115' and 20 <= attenuation_db <= 115 }
- ${ 'Transition must be from 0.02 to 1' and 0.02 <= transition <= 1 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.ssb_analysis_${type}(
            ${samp_rate}, ${bands}, ${k0}, ${attenuation_db}, ${transition}, vector=${vector},
            rewrite_tags=${rewrite_tags})

cpp_templates:
    includes: ['#include <gnuradio/multirate/ssb_bank.h>']
    declarations: gr::multirate::ssb_analysis_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::ssb_analysis_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.whole(bands)},
            { ${k0}, ${cpp.real(attenuation_db, transition)} }, ${cpp.flag(vector)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Splits a real stream into equal real bands, each at its least rate.

    Order: with k0 = 1/4, the even bands come first, and then the odd ones, inverted and falling.

    Attenuation: for all bands but a tone's own two, and for the error of a round trip.

    Transition: how far neighbours overlap, in band widths. The delay goes as its inverse.

    Vector Items: one port carries all the bands.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1
