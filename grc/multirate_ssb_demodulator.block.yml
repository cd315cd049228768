id: multirate_ssb_demodulator
label: SSB Demodulator
category: '[Multirate]'
flags: [python]

parameters:
-   id: type
    label: Input Type
    dtype: enum
    options: [cf, ff]
    option_labels: [Complex, Float]
    option_attributes:
        input: [complex, float]
        output: [float, float]
    hide: part
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: ratio
    label: Decimation
    dtype: int
    default: '4'
-   id: carrier_freq
    label: Carrier Frequency (Hz)
    dtype: real
    default: samp_rate / 4
-   id: sideband
    label: Sideband
    dtype: string
    default: usb
    options: [usb, lsb]
    option_labels: [Upper, Lower]
-   id: low
    label: Lowest Audio (Hz)
    dtype: real
    default: '300'
-   id: high
    label: Highest Audio (Hz)
    dtype: real
    default: '3000'
-   id: attenuation_db
    label: Attenuation (dB)
    dtype: real
    default: '80'

inputs:
-   domain: stream
    dtype: ${ type.input }

outputs:
-   domain: stream
    dtype: ${ type.output }

asserts:
- ${ samp_rate > 0 }
- ${ 1 <= ratio <= 10000000 }
- ${ 0 < low < high < 0.5 * samp_rate / max(ratio, 1) }
- ${ abs(carrier_freq) <= samp_rate / 2 }
- ${ 20 <= attenuation_db <= 125 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.ssb_demodulator_${type}(
            ${samp_rate}, ${ratio}, ${carrier_freq}, ${sideband},
            low=${low}, high=${high}, attenuation_db=${attenuation_db})
    callbacks:
    - set_carrier_freq(${carrier_freq})
    - set_sideband(${sideband})

documentation: |-
    Makes audio from single sideband, by Weaver's method. The audio is flat within 0.05 dB. The carrier, the other sideband and every other line are down by the attenuation.

    Carrier Frequency, Sideband: can change while running. The band must fit the modulated signal's rate.

    The block is causal, and delay() gives its delay in outputs.

file_format: 1
