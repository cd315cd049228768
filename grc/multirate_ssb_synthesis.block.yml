id: multirate_ssb_synthesis
label: SSB Bank Synthesis
category: '[Multirate]'
flags: [python]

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
    vlen: ${ bands if vector else 1 }
    multiplicity: ${ 1 if vector else bands }

outputs:
-   domain: stream
    dtype: float

asserts:
- ${ samp_rate > 0 }
- ${ 2 <= bands <= 4096 }
- ${ 20 <= attenuation_db <= 115 }
- ${ 0.02 <= transition <= 1 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.ssb_synthesis_${type}(
            ${samp_rate}, ${bands}, ${k0}, ${attenuation_db}, ${transition}, vector=${vector},
            rewrite_tags=${rewrite_tags})

documentation: |-
    Stacks real channels as single sidebands. It undoes an SSB Bank Analysis that has the same fields.

    Order: with k0 = 1/4, the even bands come first, and then the odd ones, inverted and falling.

    Attenuation: for all bands but a tone's own two, and for the error of a round trip.

    Transition: how far neighbours overlap, in band widths. The delay goes as its inverse.

    Vector Items: one port carries all the bands.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1
