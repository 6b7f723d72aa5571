# yaml-language-server: $schema=../docs/catalogue.schema.json
name: {en: Instrument rack, de: Geräteschrank, fr: Baie de mesure}
description:
  en: Place 30 cards on three shelves. Each card goes in once, and heat and noise limit its neighbours.
  de: Verteilen Sie 30 Karten auf drei Ebenen. Jede kommt einmal vor, und Wärme und Störungen begrenzen ihre Nachbarn.
  fr: Placez 30 cartes sur trois étagères. Chacune sert une fois, et la chaleur et le bruit limitent ses voisines.

variables:
  shelves: {type: part, of: shelf, min: 3, max: 3, label: {en: Shelves, de: Ebenen, fr: Étagères}}

parts:
  shelf:
    label: {en: Shelf, de: Ebene, fr: Étagère}
    variables:
      slots: {type: part, of: slot, min: 10, max: 10, label: {en: slots, de: Steckplätze, fr: emplacements}}
    rules:
      - id: uplink
        rule: >
          index == 1 =>
          (slots[1].card in [opt_a, opt_b] => slots[2].card in [net_a, net_b, net_c, net_d]) and
          (slots[10].card in [opt_a, opt_b] => slots[9].card in [net_a, net_b, net_c, net_d])
        message:
          en: The fibre trays are at its ends, where an optical uplink needs a network card beside it.
          de: Die Faserwannen liegen an den Enden, wo ein optischer Uplink eine Netzwerkkarte neben sich braucht.
          fr: Les tiroirs à fibres sont aux extrémités, où une liaison optique demande une carte réseau voisine.
      - id: management-bus
        rule: index == 2 => slots[1].card in [ctl_a, ctl_b] or slots[10].card in [ctl_a, ctl_b]
        message:
          en: Its bus needs a controller at one end.
          de: Ihr Bus braucht an einem Ende eine Steuerung.
          fr: Son bus demande un contrôleur à une extrémité.
    bom:
      - {part: SHELF-10, label: {en: Shelf frame, de: Baugruppenträger, fr: Châssis}}
      - {part: FAN-80, quantity: slots / 2, label: {en: Fan, de: Lüfter, fr: Ventilateur}}

  slot:
    label: {en: Slot, de: Platz, fr: Emplacement}
    variables:
      card:
        label: {en: card, de: Karte, fr: carte}
        values:
          - {id: psu_a, sku: PSU-01, label: {en: Power supply A, de: Netzteil A, fr: Alimentation A}}
          - {id: psu_b, sku: PSU-02, label: {en: Power supply B, de: Netzteil B, fr: Alimentation B}}
          - {id: ctl_a, sku: CTL-01, label: {en: Controller A, de: Steuerung A, fr: Contrôleur A}}
          - {id: ctl_b, sku: CTL-02, label: {en: Controller B, de: Steuerung B, fr: Contrôleur B}}
          - {id: cpu_a, sku: CPU-01, label: {en: Compute A, de: Rechenkarte A, fr: Calcul A}}
          - {id: cpu_b, sku: CPU-02, label: {en: Compute B, de: Rechenkarte B, fr: Calcul B}}
          - {id: cpu_c, sku: CPU-03, label: {en: Compute C, de: Rechenkarte C, fr: Calcul C}}
          - {id: cpu_d, sku: CPU-04, label: {en: Compute D, de: Rechenkarte D, fr: Calcul D}}
          - {id: cpu_e, sku: CPU-05, label: {en: Compute E, de: Rechenkarte E, fr: Calcul E}}
          - {id: cpu_f, sku: CPU-06, label: {en: Compute F, de: Rechenkarte F, fr: Calcul F}}
          - {id: gpu_a, sku: GPU-01, label: {en: Accelerator A, de: Beschleuniger A, fr: Accélérateur A}}
          - {id: gpu_b, sku: GPU-02, label: {en: Accelerator B, de: Beschleuniger B, fr: Accélérateur B}}
          - {id: gpu_c, sku: GPU-03, label: {en: Accelerator C, de: Beschleuniger C, fr: Accélérateur C}}
          - {id: gpu_d, sku: GPU-04, label: {en: Accelerator D, de: Beschleuniger D, fr: Accélérateur D}}
          - {id: ssd_a, sku: SSD-01, label: {en: Storage A, de: Speicher A, fr: Stockage A}}
          - {id: ssd_b, sku: SSD-02, label: {en: Storage B, de: Speicher B, fr: Stockage B}}
          - {id: ssd_c, sku: SSD-03, label: {en: Storage C, de: Speicher C, fr: Stockage C}}
          - {id: ssd_d, sku: SSD-04, label: {en: Storage D, de: Speicher D, fr: Stockage D}}
          - {id: ssd_e, sku: SSD-05, label: {en: Storage E, de: Speicher E, fr: Stockage E}}
          - {id: ssd_f, sku: SSD-06, label: {en: Storage F, de: Speicher F, fr: Stockage F}}
          - {id: net_a, sku: NET-01, label: {en: Network A, de: Netzwerk A, fr: Réseau A}}
          - {id: net_b, sku: NET-02, label: {en: Network B, de: Netzwerk B, fr: Réseau B}}
          - {id: net_c, sku: NET-03, label: {en: Network C, de: Netzwerk C, fr: Réseau C}}
          - {id: net_d, sku: NET-04, label: {en: Network D, de: Netzwerk D, fr: Réseau D}}
          - {id: opt_a, sku: OPT-01, label: {en: Optical uplink A, de: Optischer Uplink A, fr: Liaison optique A}}
          - {id: opt_b, sku: OPT-02, label: {en: Optical uplink B, de: Optischer Uplink B, fr: Liaison optique B}}
          - {id: adc_a, sku: ADC-01, label: {en: Analogue input A, de: Analogeingang A, fr: Entrée analogique A}}
          - {id: adc_b, sku: ADC-02, label: {en: Analogue input B, de: Analogeingang B, fr: Entrée analogique B}}
          - {id: adc_c, sku: ADC-03, label: {en: Analogue input C, de: Analogeingang C, fr: Entrée analogique C}}
          - {id: adc_d, sku: ADC-04, label: {en: Analogue input D, de: Analogeingang D, fr: Entrée analogique D}}
    computed:
      hot: {formula: "card in [gpu_a, gpu_b, gpu_c, gpu_d, psu_a, psu_b]", hidden: true}
      noisy: {formula: "card in [psu_a, psu_b]", hidden: true}
      delicate: {formula: "card in [adc_a, adc_b, adc_c, adc_d]", hidden: true}
    rules:
      - id: fan
        rule: mod(index, 2) == 0 => not (hot and previous.hot)
        message:
          en: It shares a fan with the slot before it, and a fan can cool only one accelerator or power supply.
          de: Er teilt sich einen Lüfter mit dem Platz davor, und der kühlt nur einen Beschleuniger oder ein Netzteil.
          fr: Il partage un ventilateur avec le précédent, qui ne refroidit qu'un accélérateur ou une alimentation.
      - id: noise
        rule: >
          parent.index == 3 and mod(index, 2) == 1 =>
          not (noisy and previous.delicate or delicate and previous.noisy)
        message:
          en: With no shield before this slot, a power supply would disturb an analogue input.
          de: Ohne Abschirmung vor diesem Platz würde ein Netzteil einen Analogeingang stören.
          fr: Sans blindage avant cet emplacement, une alimentation perturberait une entrée analogique.
    bom:
      - {position: card, part: "{card}"}

rules:
  - id: each-card-once
    all_different: [shelves.slots.card]
    message:
      en: Each card can sit in only one slot.
      de: Jede Karte passt nur in einen Platz.
      fr: Chaque carte ne va que dans un emplacement.

# The cabinet, each shelf, and each card in the colour of its kind.
picture:
  - {shape: rectangle, tint: "#3a4046", width: 1400, height: 1400}
  - {each: shelves, shape: rectangle, tint: "#1f2328", x: 40, y: index * 450 - 410, width: 1320, height: 420}
  - {each: shelves.slots, when: "card in [psu_a, psu_b]", shape: rectangle, tint: "#f2c078",
     x: index * 130 - 77, y: parent.index * 450 - 395, width: 124, height: 390}
  - {each: shelves.slots, when: "card in [ctl_a, ctl_b]", shape: rectangle, tint: "#c9b8e8",
     x: index * 130 - 77, y: parent.index * 450 - 395, width: 124, height: 390}
  - {each: shelves.slots, when: "card in [cpu_a, cpu_b, cpu_c, cpu_d, cpu_e, cpu_f]", shape: rectangle, tint: "#a9cdea",
     x: index * 130 - 77, y: parent.index * 450 - 395, width: 124, height: 390}
  - {each: shelves.slots, when: "card in [gpu_a, gpu_b, gpu_c, gpu_d]", shape: rectangle, tint: "#f0a391",
     x: index * 130 - 77, y: parent.index * 450 - 395, width: 124, height: 390}
  - {each: shelves.slots, when: "card in [ssd_a, ssd_b, ssd_c, ssd_d, ssd_e, ssd_f]", shape: rectangle, tint: "#cfd5d9",
     x: index * 130 - 77, y: parent.index * 450 - 395, width: 124, height: 390}
  - {each: shelves.slots, when: "card in [net_a, net_b, net_c, net_d]", shape: rectangle, tint: "#a8d8b9",
     x: index * 130 - 77, y: parent.index * 450 - 395, width: 124, height: 390}
  - {each: shelves.slots, when: "card in [opt_a, opt_b]", shape: rectangle, tint: "#9adbd8",
     x: index * 130 - 77, y: parent.index * 450 - 395, width: 124, height: 390}
  - {each: shelves.slots, when: "card in [adc_a, adc_b, adc_c, adc_d]", shape: rectangle, tint: "#ece59a",
     x: index * 130 - 77, y: parent.index * 450 - 395, width: 124, height: 390}
  - {each: shelves.slots, text: card, x: index * 130 - 45, y: parent.index * 450 - 395, width: 60, height: 390}

tests:
  - name: Accelerators fit under separate fans
    expect: valid
    choices:
      shelves[2].slots[2].card: gpu_a
      shelves[2].slots[3].card: gpu_b
  - name: Two accelerators cannot share a fan
    expect: invalid
    choices:
      shelves[2].slots[1].card: gpu_a
      shelves[2].slots[2].card: gpu_b
  - name: One controller stays in the middle shelf
    expect: invalid
    choices:
      shelves[1].slots[1].card: ctl_a
      shelves[3].slots[10].card: ctl_b
  - name: A card cannot be used twice
    expect: invalid
    choices:
      shelves[1].slots[4].card: ssd_a
      shelves[3].slots[5].card: ssd_a
