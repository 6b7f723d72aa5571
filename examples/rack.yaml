# yaml-language-server: $schema=../docs/catalogue.schema.json
name: Instrument rack
description: Place 30 cards in 30 slots. Each card goes in once, and power, heat and noise limit where.

sections:
  - {id: top, label: Top shelf, description: Slots 1 to 10 hold the power feeds and the fibre tray.}
  - {id: middle, label: Middle shelf, description: Slots 11 to 20 are on the fast backplane.}
  - {id: bottom, label: Bottom shelf, description: Slots 21 to 30 are shielded.}

# Every slot lists every card, so that a rule can say why one does not fit. The compiler warns of these.
variables:
  slot1:
    label: Slot 1
    section: top
    values: &cards
      - {id: psu_a, label: Power supply A, sku: PSU-01}
      - {id: psu_b, label: Power supply B, sku: PSU-02}
      - {id: ctl_a, label: Controller A, sku: CTL-01}
      - {id: ctl_b, label: Controller B, sku: CTL-02}
      - {id: cpu_a, label: Compute A, sku: CPU-01}
      - {id: cpu_b, label: Compute B, sku: CPU-02}
      - {id: cpu_c, label: Compute C, sku: CPU-03}
      - {id: cpu_d, label: Compute D, sku: CPU-04}
      - {id: cpu_e, label: Compute E, sku: CPU-05}
      - {id: cpu_f, label: Compute F, sku: CPU-06}
      - {id: gpu_a, label: Accelerator A, sku: GPU-01}
      - {id: gpu_b, label: Accelerator B, sku: GPU-02}
      - {id: gpu_c, label: Accelerator C, sku: GPU-03}
      - {id: gpu_d, label: Accelerator D, sku: GPU-04}
      - {id: ssd_a, label: Storage A, sku: SSD-01}
      - {id: ssd_b, label: Storage B, sku: SSD-02}
      - {id: ssd_c, label: Storage C, sku: SSD-03}
      - {id: ssd_d, label: Storage D, sku: SSD-04}
      - {id: ssd_e, label: Storage E, sku: SSD-05}
      - {id: ssd_f, label: Storage F, sku: SSD-06}
      - {id: net_a, label: Network A, sku: NET-01}
      - {id: net_b, label: Network B, sku: NET-02}
      - {id: net_c, label: Network C, sku: NET-03}
      - {id: net_d, label: Network D, sku: NET-04}
      - {id: opt_a, label: Optical uplink A, sku: OPT-01}
      - {id: opt_b, label: Optical uplink B, sku: OPT-02}
      - {id: adc_a, label: Analogue input A, sku: ADC-01}
      - {id: adc_b, label: Analogue input B, sku: ADC-02}
      - {id: adc_c, label: Analogue input C, sku: ADC-03}
      - {id: adc_d, label: Analogue input D, sku: ADC-04}
  slot2: {label: Slot 2, section: top, values: *cards}
  slot3: {label: Slot 3, section: top, values: *cards}
  slot4: {label: Slot 4, section: top, values: *cards}
  slot5: {label: Slot 5, section: top, values: *cards}
  slot6: {label: Slot 6, section: top, values: *cards}
  slot7: {label: Slot 7, section: top, values: *cards}
  slot8: {label: Slot 8, section: top, values: *cards}
  slot9: {label: Slot 9, section: top, values: *cards}
  slot10: {label: Slot 10, section: top, values: *cards}
  slot11: {label: Slot 11, section: middle, values: *cards}
  slot12: {label: Slot 12, section: middle, values: *cards}
  slot13: {label: Slot 13, section: middle, values: *cards}
  slot14: {label: Slot 14, section: middle, values: *cards}
  slot15: {label: Slot 15, section: middle, values: *cards}
  slot16: {label: Slot 16, section: middle, values: *cards}
  slot17: {label: Slot 17, section: middle, values: *cards}
  slot18: {label: Slot 18, section: middle, values: *cards}
  slot19: {label: Slot 19, section: middle, values: *cards}
  slot20: {label: Slot 20, section: middle, values: *cards}
  slot21: {label: Slot 21, section: bottom, values: *cards}
  slot22: {label: Slot 22, section: bottom, values: *cards}
  slot23: {label: Slot 23, section: bottom, values: *cards}
  slot24: {label: Slot 24, section: bottom, values: *cards}
  slot25: {label: Slot 25, section: bottom, values: *cards}
  slot26: {label: Slot 26, section: bottom, values: *cards}
  slot27: {label: Slot 27, section: bottom, values: *cards}
  slot28: {label: Slot 28, section: bottom, values: *cards}
  slot29: {label: Slot 29, section: bottom, values: *cards}
  slot30: {label: Slot 30, section: bottom, values: *cards}

rules:
  - id: each-card-once
    message: Each card can sit in only one slot.
    all_different:
      [slot1, slot2, slot3, slot4, slot5, slot6, slot7, slot8, slot9, slot10, slot11, slot12,
       slot13, slot14, slot15, slot16, slot17, slot18, slot19, slot20, slot21, slot22, slot23,
       slot24, slot25, slot26, slot27, slot28, slot29, slot30]
  - id: power-feeds
    message: The power feeds reach only slots 1 and 10, so the power supplies go there.
    rule: >-
      slot1 in [psu_a, psu_b]
      and slot10 in [psu_a, psu_b]
  - id: controllers
    message: The middle and bottom shelves each start with a controller.
    rule: >-
      slot11 in [ctl_a, ctl_b]
      and slot21 in [ctl_a, ctl_b]
  - id: top-shelf-bus
    message: The top shelf's backplane is too slow for an accelerator, and too noisy for an analogue input.
    rule: >-
      slot2 not in [gpu_a, gpu_b, gpu_c, gpu_d, adc_a, adc_b, adc_c, adc_d]
      and slot3 not in [gpu_a, gpu_b, gpu_c, gpu_d, adc_a, adc_b, adc_c, adc_d]
      and slot4 not in [gpu_a, gpu_b, gpu_c, gpu_d, adc_a, adc_b, adc_c, adc_d]
      and slot5 not in [gpu_a, gpu_b, gpu_c, gpu_d, adc_a, adc_b, adc_c, adc_d]
      and slot6 not in [gpu_a, gpu_b, gpu_c, gpu_d, adc_a, adc_b, adc_c, adc_d]
      and slot7 not in [gpu_a, gpu_b, gpu_c, gpu_d, adc_a, adc_b, adc_c, adc_d]
      and slot8 not in [gpu_a, gpu_b, gpu_c, gpu_d, adc_a, adc_b, adc_c, adc_d]
      and slot9 not in [gpu_a, gpu_b, gpu_c, gpu_d, adc_a, adc_b, adc_c, adc_d]
  - id: middle-shelf-noise
    message: Analogue inputs need the shielded bottom shelf, and optical uplinks the fibre tray at the top.
    rule: >-
      slot12 not in [adc_a, adc_b, adc_c, adc_d, opt_a, opt_b]
      and slot13 not in [adc_a, adc_b, adc_c, adc_d, opt_a, opt_b]
      and slot14 not in [adc_a, adc_b, adc_c, adc_d, opt_a, opt_b]
      and slot15 not in [adc_a, adc_b, adc_c, adc_d, opt_a, opt_b]
      and slot16 not in [adc_a, adc_b, adc_c, adc_d, opt_a, opt_b]
      and slot17 not in [adc_a, adc_b, adc_c, adc_d, opt_a, opt_b]
      and slot18 not in [adc_a, adc_b, adc_c, adc_d, opt_a, opt_b]
      and slot19 not in [adc_a, adc_b, adc_c, adc_d, opt_a, opt_b]
      and slot20 not in [adc_a, adc_b, adc_c, adc_d, opt_a, opt_b]
  - id: bottom-shelf-airflow
    message: The shielding leaves too little air for an accelerator, and no way out for a fibre.
    rule: >-
      slot22 not in [gpu_a, gpu_b, gpu_c, gpu_d, opt_a, opt_b]
      and slot23 not in [gpu_a, gpu_b, gpu_c, gpu_d, opt_a, opt_b]
      and slot24 not in [gpu_a, gpu_b, gpu_c, gpu_d, opt_a, opt_b]
      and slot25 not in [gpu_a, gpu_b, gpu_c, gpu_d, opt_a, opt_b]
      and slot26 not in [gpu_a, gpu_b, gpu_c, gpu_d, opt_a, opt_b]
      and slot27 not in [gpu_a, gpu_b, gpu_c, gpu_d, opt_a, opt_b]
      and slot28 not in [gpu_a, gpu_b, gpu_c, gpu_d, opt_a, opt_b]
      and slot29 not in [gpu_a, gpu_b, gpu_c, gpu_d, opt_a, opt_b]
      and slot30 not in [gpu_a, gpu_b, gpu_c, gpu_d, opt_a, opt_b]
  - id: heat-12-13
    message: Slots 12 and 13 share a fan, which can cool only one accelerator.
    table:
      columns: [slot12, slot13]
      forbid: &two-accelerators
        - [[gpu_a, gpu_b, gpu_c, gpu_d], [gpu_a, gpu_b, gpu_c, gpu_d]]
  - id: heat-14-15
    message: Slots 14 and 15 share a fan, which can cool only one accelerator.
    table:
      columns: [slot14, slot15]
      forbid: *two-accelerators
  - id: heat-16-17
    message: Slots 16 and 17 share a fan, which can cool only one accelerator.
    table:
      columns: [slot16, slot17]
      forbid: *two-accelerators
  - id: heat-18-19
    message: Slots 18 and 19 share a fan, which can cool only one accelerator.
    table:
      columns: [slot18, slot19]
      forbid: *two-accelerators
  - id: uplink-pair
    message: An optical uplink in slot 2 is driven by a network card in slot 3.
    rule: slot2 in [opt_a, opt_b] => slot3 in [net_a, net_b, net_c, net_d]
  - id: quiet-corner
    message: A compute card in slot 29 would disturb an analogue input in slot 30.
    rule: slot30 in [adc_a, adc_b, adc_c, adc_d] => slot29 not in [cpu_a, cpu_b, cpu_c, cpu_d, cpu_e, cpu_f]

tests:
  - name: Accelerators fit under separate fans
    expect: valid
    choices: {slot12: gpu_a, slot14: gpu_b, slot16: gpu_c, slot18: gpu_d}
  - name: A card cannot be used twice
    expect: invalid
    choices: {slot4: ssd_a, slot25: ssd_a}
