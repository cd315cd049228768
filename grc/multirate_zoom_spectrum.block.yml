id: multirate_zoom_spectrum
label: Zoom Spectrum
category: '[Multirate]'
flags: [python]

parameters:
-   id: type
    label: Input Type
    dtype: enum
    options: [cc, fc]
    option_labels: [Complex, Float]
    option_attributes:
        input: [complex, float]
    hide: part
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: decimation
    label: Zoom
    dtype: int
    default: '4'
-   id: center_freq
    label: Center Frequency (Hz)
    dtype: real
    default: '0'
-   id: size
    label: Transform Size
    dtype: int
    default: '1024'
-   id: hop
    label: Hop (0 = size)
    dtype: int
    default: '0'
    hide: part
-   id: window
    label: Window
    dtype: enum
    options: [hann, hamming, blackman, blackman_harris, rectangular]
    option_labels: [Hann, Hamming, Blackman, Blackman-Harris, Rectangular]
    hide: part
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
    dtype: complex
    vlen: ${ size }

asserts:
- ${ samp_rate > 0 }
- ${ 2 <= size <= 65536 }
- ${ hop >= 0 and decimation >= 1 and decimation * (hop or size) <= 1e9 }
- ${ abs(center_freq) <= samp_rate / 2 }
- ${ 0.00001 <= ripple_db <= 3 }
- ${ 20 <= attenuation_db <= 135 }
- ${ 0 <= passband < 0.5 * samp_rate / max(decimation, 1) }
- ${ (passband or 0.4 * samp_rate / max(decimation, 1)) + 0.0000999999 * samp_rate / max(decimation, 1) <= (stopband or 0.5 * samp_rate / max(decimation, 1)) }
- ${ (passband or 0.4 * samp_rate / max(decimation, 1)) + stopband <= 1.000000001 * samp_rate / max(decimation, 1) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.zoom_spectrum_${type}(
            ${samp_rate}, ${decimation}, ${center_freq}, ${size},
            multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}),
            hop=(${hop}) or None, window='${window}',
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'samp_rate': ${samp_rate}, 'center_freq': ${center_freq}, 'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db})})

documentation: |-
    Gives complex spectra of a narrow band as vectors, in rising frequency. They span the input rate over the zoom. Within the passband, a tone has its true amplitude.

    Hop: the decimated samples from frame to frame.

    Passband, Stopband: one-sided edges. With B the lower of the two rates, auto means 0.4 B and 0.5 B. The stop edge may go up to B minus the passband, which lets the transition band alias.

    Ripple, Attenuation: the passband's gain is within the ripple of 1. Tones beyond the stop edge, aliases and images are down by the attenuation (20 to 135 dB).

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of freq, ramp, samp_rate and a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1
