id: multirate_band_interpolator
label: Band Interpolator
category: '[Multirate]'
flags: [python]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [ff]
    option_attributes:
        input: [float]
        output: [float]
    hide: all
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: ratio
    label: Interpolation
    dtype: int
    default: '4'
-   id: center_freq
    label: Center Frequency (Hz)
    dtype: real
    default: samp_rate
-   id: passband
    label: Passband (Hz, 0 = auto)
    dtype: real
    default: '0'
    hide: ${ 'none' if passband else 'part' }
-   id: stopband
    label: Stopband (Hz, 0 = auto)
    dtype: real
    default: '0'
    hide: ${ 'none' if stopband else 'part' }
-   id: ripple_db
    label: Ripple (dB)
    dtype: real
    default: '0.05'
    hide: part
-   id: attenuation_db
    label: Attenuation (dB)
    dtype: real
    default: '80'
-   id: optimize
    label: Optimize For
    dtype: enum
    options: [speed, multiplies, latency, storage]
    option_labels: [Speed, Multiplies, Latency, Storage]
    hide: part
-   id: inverted
    label: Inverted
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
- ${ samp_rate > 0 }
- ${ 1 <= ratio <= 10000000 }
- ${ 0.5 * samp_rate / 2 <= center_freq <= 0.5 * (samp_rate * ratio - samp_rate / 2) }
- ${ 0.00001 <= ripple_db <= 3 }
- ${ 20 <= attenuation_db <= 135 }
- ${ 0 <= passband < 0.5 * samp_rate / 2 }
- ${ (passband or 0.4 * samp_rate / 2) + 0.0000999999 * samp_rate / 2 <= (stopband or 0.5 * samp_rate / 2) }
- ${ (passband or 0.4 * samp_rate / 2) + stopband <= 1.000000001 * samp_rate / 2 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.band_interpolator_${type}(
            ${samp_rate}, ${ratio}, ${center_freq},
            multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}, optimize='${optimize}'),
            inverted=${inverted},
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}, '${optimize}')})

documentation: |-
    Puts back what a Band Decimator took.

    Passband, Stopband: count from the band's center. Auto means 0.4 and 0.5 of its width.

    The block is causal, and delay() gives its delay in outputs.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1
