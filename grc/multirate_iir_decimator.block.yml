id: multirate_iir_decimator
label: IIR Decimator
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
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: ratios
    label: Decimation per Stage
    dtype: int_vector
    default: '[2]'
-   id: design
    label: Design
    dtype: enum
    options: [elliptic, butterworth, chebyshev1, chebyshev2, polyphase, equiripple, allpass, own]
    option_labels: [Elliptic, Butterworth, Chebyshev I, Chebyshev II, Polyphase Elliptic, Polyphase Equiripple, All-Pass Half-Band, Your Own]
-   id: sections
    label: Sections
    dtype: raw
    default: '[[0.5, 0, 0, 1, -0.5, 0]]'
    hide: ${ 'none' if str(design) == 'own' else 'all' }
-   id: numerator
    label: Numerator
    dtype: real_vector
    default: '[]'
    hide: ${ 'part' if str(design) == 'own' else 'all' }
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
    dtype: ${ type.output }

asserts:
- ${ 'Input Rate must be above 0' and samp_rate > 0 }
- ${ 'Each ratio must be from 1 to 1024' and len(ratios) > 0 and 1 <= min(ratios) and max(ratios) <= 1024 }
- ${ 'All-pass needs ratios of 2, and Stopband above half the lower rate' and (str(design) != 'allpass' or (set(ratios) == {2} and stopband > 0.5 * samp_rate / 2 ** len(ratios))) }
- ${ 'Each section must be stable, as b0, b1, b2, 1, a1, a2' and all(len(row) == 6 and row[3] == 1 and abs(row[5]) < 1 and abs(row[4]) < 1 + row[5] for row in sections) }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 135' and 20 <= attenuation_db <= 135 }
- ${ 'Stopband must be above Passband' and 0 <= passband and (not stopband or passband < stopband) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.iir_decimator_${type}(
            ${samp_rate}, ${ratios},
            multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}),
        % if design == 'own':
            sections=${sections}, numerator=list(${numerator}) or None,
        % else:
            '${design}',
        % endif
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'samp_rate': ${samp_rate}, 'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db})})

cpp_templates:
    includes: ['#include <gnuradio/multirate/iir.h>']
    declarations: gr::multirate::iir_decimator_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::iir_decimator_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.vector(ratios, 'std::int64_t')}, ${cpp.spec(context)},
        % if design == 'own':
            { "elliptic", ${cpp.sections(sections)}, ${cpp.vector(numerator)} });
        % else:
            { "${design}" });
        % endif
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(in_rate=cpp.real(samp_rate), spec=cpp.spec(context))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Changes the rate with recursive filters, which need few multiplies and little delay. Their phase is not linear, and delay() is the group delay at 0 Hz.

    Design: the polyphase forms run wholly at the low rate. All-pass stages change the rate by 2, and need a stop edge above half the low rate. Your own sections are rows of b0, b1, b2, 1, a1, a2; with a numerator, they are at the low rate.

    Passband, Stopband: one-sided edges. With B the lower of the two rates, auto means 0.4 B and 0.5 B. The stop edge may go up to B minus the passband, which lets the transition band alias.

    Ripple, Attenuation: the passband's gain is within the ripple of 1. Tones beyond the stop edge, aliases and images are down by the attenuation (20 to 135 dB).

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of samp_rate and a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1
