# yaml-language-server: $schema=../docs/catalogue.schema.json
name: Instrument rack
description: Place 30 cards in 30 slots. Each card goes in once, and heat and noise limit its neighbours.

sections:
  - {id: top, label: Top shelf, description: Slots 1 to 10. The fibre trays are at its two ends.}
  - {id: middle, label: Middle shelf, description: Slots 11 to 20. It has its own management bus.}
  - {id: bottom, label: Bottom shelf, description: Slots 21 to 30. It has no shields between the fans.}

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

  - id: fan-1
    message: &heat These two slots share a fan, which can cool only one accelerator or power supply.
    table:
      columns: [slot1, slot2]
      forbid: &hot
        - [[gpu_a, gpu_b, gpu_c, gpu_d, psu_a, psu_b], [gpu_a, gpu_b, gpu_c, gpu_d, psu_a, psu_b]]
  - {id: fan-2, message: *heat, table: {columns: [slot3, slot4], forbid: *hot}}
  - {id: fan-3, message: *heat, table: {columns: [slot5, slot6], forbid: *hot}}
  - {id: fan-4, message: *heat, table: {columns: [slot7, slot8], forbid: *hot}}
  - {id: fan-5, message: *heat, table: {columns: [slot9, slot10], forbid: *hot}}
  - {id: fan-6, message: *heat, table: {columns: [slot11, slot12], forbid: *hot}}
  - {id: fan-7, message: *heat, table: {columns: [slot13, slot14], forbid: *hot}}
  - {id: fan-8, message: *heat, table: {columns: [slot15, slot16], forbid: *hot}}
  - {id: fan-9, message: *heat, table: {columns: [slot17, slot18], forbid: *hot}}
  - {id: fan-10, message: *heat, table: {columns: [slot19, slot20], forbid: *hot}}
  - {id: fan-11, message: *heat, table: {columns: [slot21, slot22], forbid: *hot}}
  - {id: fan-12, message: *heat, table: {columns: [slot23, slot24], forbid: *hot}}
  - {id: fan-13, message: *heat, table: {columns: [slot25, slot26], forbid: *hot}}
  - {id: fan-14, message: *heat, table: {columns: [slot27, slot28], forbid: *hot}}
  - {id: fan-15, message: *heat, table: {columns: [slot29, slot30], forbid: *hot}}

  - id: noise-22
    message: &noise With no shield between them, a power supply would disturb an analogue input.
    table:
      columns: [slot22, slot23]
      forbid: &noisy
        - [[psu_a, psu_b], [adc_a, adc_b, adc_c, adc_d]]
        - [[adc_a, adc_b, adc_c, adc_d], [psu_a, psu_b]]
  - {id: noise-24, message: *noise, table: {columns: [slot24, slot25], forbid: *noisy}}
  - {id: noise-26, message: *noise, table: {columns: [slot26, slot27], forbid: *noisy}}
  - {id: noise-28, message: *noise, table: {columns: [slot28, slot29], forbid: *noisy}}

  - id: uplink-left
    message: &uplink An optical uplink at a fibre tray is driven by a network card beside it.
    rule: slot1 in [opt_a, opt_b] => slot2 in [net_a, net_b, net_c, net_d]
  - id: uplink-right
    message: *uplink
    rule: slot10 in [opt_a, opt_b] => slot9 in [net_a, net_b, net_c, net_d]
  - id: management-bus
    message: The middle shelf's bus needs a controller at one of its ends.
    rule: slot11 in [ctl_a, ctl_b] or slot20 in [ctl_a, ctl_b]

tests:
  - name: Accelerators fit under separate fans
    expect: valid
    choices: {slot12: gpu_a, slot14: gpu_b, slot16: gpu_c, slot18: gpu_d}
  - name: Two accelerators cannot share a fan
    expect: invalid
    choices: {slot11: gpu_a, slot12: gpu_b}
  - name: One controller stays in the middle shelf
    expect: invalid
    choices: {slot1: ctl_a, slot30: ctl_b}
  - name: A card cannot be used twice
    expect: invalid
    choices: {slot4: ssd_a, slot25: ssd_a}
