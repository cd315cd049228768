id: multirate_fast_convolution
label: Fast Convolution
category: '[Multirate]'
flags: [python]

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
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[1 / 256] * 256'
-   id: samp_rate
    label: Rate (Hz)
    dtype: real
    default: '1'
    hide: part

inputs:
-   domain: stream
    dtype: ${ type.input }

outputs:
-   domain: stream
    dtype: ${ type.output }

asserts:
- ${ 0 < len(taps) <= 1048576 }
- ${ samp_rate > 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.fast_convolution_${type}(
            ${taps}, samp_rate=${samp_rate})

documentation: |-
    Filters with your own taps by overlap-save. It waits for no block to fill.

    Rate: serves only what latency() and plan() report.

    The block is causal. Tags follow the center of the taps' energy, which is exact for linear phase.

file_format: 1
