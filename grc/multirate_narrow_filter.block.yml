id: multirate_narrow_filter
label: Narrow Filter
category: '[Multirate]/Filters and Spectra'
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
-   id: samp_rate
    label: Sample Rate (Hz)
    dtype: real
    default: samp_rate
-   id: kind
    label: Kind
    dtype: enum
    options: [lowpass, highpass, bandpass, bandstop]
    option_labels: [Low-Pass, High-Pass, Band-Pass, Band-Stop]
-   id: center_freq
    label: Center Frequency (Hz)
    dtype: real
    default: samp_rate / 8
    hide: ${ 'none' if 'band' in str(kind) else 'all' }
-   id: inner
    label: Inner Edge (Hz)
    dtype: real
    default: samp_rate / 100
-   id: outer
    label: Outer Edge (Hz)
    dtype: real
    default: samp_rate / 80
-   id: ripple_db
    label: Ripple (dB)
    dtype: real
    default: '0.05'
    hide: part
-   id: attenuation_db
    label: Attenuation (dB)
    dtype: real
    default: '80'
-   id: structure
    label: Structure
    dtype: enum
    options: [quadrature, integer_band]
    option_labels: [Quadrature, Integer Band]
    hide: ${ 'part' if 'band' in str(kind) and str(type) == 'ff' else 'all' }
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
- ${ 'The edges must rise, between 0 and half the rate' and 0 < inner < outer < samp_rate / 2 }
- ${ 'Ripple must be from 0.0001 to 3' and 0.0001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 120, or to 100 in a high-pass or band-stop' and 20 <= attenuation_db <= (120 if str(kind) in ('lowpass', 'bandpass') else 100) }
- ${ 'The band around the center must fit in the wideband rate' and ('band' not in str(kind) or (abs(center_freq) <= samp_rate / 2 if str(type) == 'cc' else outer <= center_freq <= samp_rate / 2 - outer)) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.narrow_filter_${type}(
            ${samp_rate}, '${kind}',
            multirate.spec(${outer if 'stop' in str(kind) or kind == 'highpass' else inner}, ${inner if 'stop' in str(kind) or kind == 'highpass' else outer}, ${ripple_db}, ${attenuation_db}),
        % if 'band' in str(kind):
            ${center_freq}, structure='${structure if type == 'ff' else 'quadrature'}',
        % endif
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'samp_rate': ${samp_rate}, 'spec': multirate.spec(${outer if 'stop' in str(kind) or kind == 'highpass' else inner}, ${inner if 'stop' in str(kind) or kind == 'highpass' else outer}, ${ripple_db}, ${attenuation_db})})

cpp_templates:
    includes: ['#include <gnuradio/multirate/operations.h>']
    declarations: gr::multirate::narrow_filter_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::narrow_filter_${type}::make(
            ${cpp.real(samp_rate)}, "${kind}",
            ${cpp.spec(context, cpp.real(outer, inner) if kind in ('highpass', 'bandstop') else cpp.real(inner, outer))},
            ${cpp.real(center_freq) if 'band' in str(kind) else 0},
            "${structure if type == 'ff' and 'band' in str(kind) else 'quadrature'}");
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(in_rate=cpp.real(samp_rate), spec=cpp.spec(context, cpp.real(outer, inner) if kind in ('highpass', 'bandstop') else cpp.real(inner, outer)))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    A filter at one rate that decimates and interpolates inside. The narrower its band, the less it costs.

    Inner Edge, Outer Edge: the ends of the transition, counted from 0 Hz or from the center. Inside the inner one the signal passes, or in a high-pass or band-stop filter it is stopped.

    Structure: Integer Band needs no mixer, but the band must fit a slot.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of samp_rate and a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1
