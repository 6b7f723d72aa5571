# yaml-language-server: $schema=../docs/catalogue.schema.json
name: {en: City bike, de: Stadtrad}
description:
  en: Built to order, from a plain commuter to a carbon racer or an e-bike.
  de: Auf Bestellung gebaut, vom schlichten Pendlerrad bis zum Carbonrenner oder E-Bike.
currency: EUR
base_price: 499.00

sections:
  - id: basics
    label: {en: Frame, de: Rahmen}
    description: {en: Start with the shape and the look., de: Zuerst Form und Farbe.}
  - {id: drive, label: {en: Wheels and drive, de: Räder und Antrieb}}
  - {id: fit, label: {en: Fit, de: Sitzposition}}
  - {id: equipment, label: {en: Equipment, de: Ausstattung}}

variables:
  frame:
    label: {en: Frame, de: Rahmen}
    section: basics
    default: alu
    values:
      - id: steel
        label: {en: Steel, de: Stahl}
        description: {en: Slim tubes and a supple ride., de: Schlanke Rohre und viel Komfort.}
        sku: FRM-100
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cg%20stroke='%238b95a1'%20stroke-width='2'%3E%3Ccircle%20cx='20'%20cy='41'%20r='15'/%3E%3Ccircle%20cx='76'%20cy='41'%20r='15'/%3E%3Cpath%20d='M33%2011h10M66%2016l-2-8h8'/%3E%3C/g%3E%3Cpath%20stroke='%23b0703c'%20stroke-width='2'%20d='M20%2041l20-22h27L46%2041H20m26%200l-8-29m28%204l10%2025'/%3E%3C/svg%3E"
      - id: alu
        label: Aluminium
        description: {en: Light and stiff., de: Leicht und steif.}
        price: 120.00
        sku: FRM-200
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cg%20stroke='%238b95a1'%20stroke-width='2'%3E%3Ccircle%20cx='20'%20cy='41'%20r='15'/%3E%3Ccircle%20cx='76'%20cy='41'%20r='15'/%3E%3Cpath%20d='M33%2011h10M66%2016l-2-8h8'/%3E%3C/g%3E%3Cpath%20stroke='%233b82a0'%20stroke-width='3'%20d='M20%2041l20-22h27L46%2041H20m26%200l-8-29m28%204l10%2025'/%3E%3C/svg%3E"
      - id: step_through
        label: {en: Step-through, de: Tiefeinsteiger}
        description: {en: Easy to get on and off., de: Bequem auf- und absteigen.}
        price: 90.00
        sku: FRM-250
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cg%20stroke='%238b95a1'%20stroke-width='2'%3E%3Ccircle%20cx='20'%20cy='41'%20r='15'/%3E%3Ccircle%20cx='76'%20cy='41'%20r='15'/%3E%3Cpath%20d='M33%2011h10M66%2016l-2-8h8'/%3E%3C/g%3E%3Cpath%20stroke='%234f9d69'%20stroke-width='3'%20d='M20%2041l20-20M20%2041h26q14%200%2021-21M46%2041l-8-29m28%204l10%2025'/%3E%3C/svg%3E"
      - id: carbon
        label: Carbon
        description: {en: Made for speed., de: Für hohes Tempo.}
        price: 780.00
        sku: FRM-300
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cg%20stroke='%238b95a1'%20stroke-width='2'%3E%3Ccircle%20cx='20'%20cy='41'%20r='15'/%3E%3Ccircle%20cx='76'%20cy='41'%20r='15'/%3E%3Cpath%20d='M33%2011h10M66%2016l-2-8h8'/%3E%3C/g%3E%3Cpath%20stroke='%237c6bc4'%20stroke-width='4'%20d='M20%2041l22-15M41%2023l26-5L46%2041H20m26%200l-8-29m28%204l10%2025'/%3E%3C/svg%3E"
  size:
    label: {en: Frame size, de: Rahmengröße}
    section: basics
    default: M
    values: [S, M, L, XL]
  colour:
    label: {en: Colour, de: Farbe}
    section: basics
    default: black
    values:
      - {id: black, label: {en: Matt black, de: Mattschwarz}, swatch: "#1f2328", sku: PNT-9005}
      - {id: white, label: {en: Pearl white, de: Perlweiß}, swatch: "#f2efe6", sku: PNT-1013}
      - {id: red, label: {en: Signal red, de: Signalrot}, swatch: "#c00", price: 20.00, sku: PNT-3001}
      - {id: blue, label: {en: Ocean blue, de: Ozeanblau}, swatch: "#1d5c8c", price: 20.00, sku: PNT-5020}
      - {id: green, label: {en: Moss green, de: Moosgrün}, swatch: "#2f5d46", price: 20.00, sku: PNT-6005}

  wheel:
    label: {en: Wheel size, de: Laufradgröße}
    section: drive
    default: 28
    values:
      - {id: 26, label: 26″}
      - {id: 28, label: 28″}
      - {id: 29, label: 29″, price: 30.00}
  gears:
    label: {en: Gears, de: Schaltung}
    section: drive
    default: hub
    values:
      - {id: single, label: {en: Single speed, de: Ein Gang}, price: -40.00, sku: GRS-01}
      - {id: hub, label: {en: 8-speed hub, de: 8-Gang-Nabe}, price: 110.00, sku: GRS-08}
      - {id: derailleur, label: {en: 22-speed derailleur, de: 22-Gang-Kettenschaltung}, price: 160.00, sku: GRS-22}
  belt:
    type: boolean
    label: {en: Belt drive, de: Riemenantrieb}
    description: {en: Quiet and needs no oil., de: Leise und ohne Öl.}
    section: drive
    default: false
    price: 140.00
    sku: BLT-1
  motor:
    type: boolean
    label: {en: Electric motor, de: Elektromotor}
    section: drive
    default: false
    price: 890.00
    sku: MTR-250
  battery:
    label: {en: Battery, de: Akku}
    section: drive
    when: motor
    default: 400
    values:
      - {id: 400, label: 400 Wh, sku: BAT-400}
      - {id: 500, label: 500 Wh, price: 150.00, sku: BAT-500}
      - {id: 750, label: 750 Wh, price: 380.00, sku: BAT-750}

  handlebar:
    label: {en: Handlebar, de: Lenker}
    section: fit
    default: flat
    values:
      - id: flat
        label: {en: Flat, de: Gerade}
        sku: BAR-F
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cpath%20stroke='%238b95a1'%20stroke-width='4'%20d='M48%2028v22'/%3E%3Cpath%20stroke='%233b82a0'%20stroke-width='4'%20d='M12%2028h72'/%3E%3C/svg%3E"
      - id: swept
        label: {en: Swept back, de: Geschwungen}
        price: 15.00
        sku: BAR-S
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cpath%20stroke='%238b95a1'%20stroke-width='4'%20d='M48%2028v22'/%3E%3Cpath%20stroke='%233b82a0'%20stroke-width='4'%20d='M14%2042l8-12q26-8%2052%200l8%2012'/%3E%3C/svg%3E"
      - id: drop
        label: {en: Drop, de: Rennlenker}
        price: 60.00
        sku: BAR-D
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cpath%20stroke='%238b95a1'%20stroke-width='4'%20d='M48%2028v22'/%3E%3Cpath%20stroke='%233b82a0'%20stroke-width='4'%20d='M24%2048q-10-20%206-20h36q16%200%206%2020'/%3E%3C/svg%3E"
  stem:
    type: number
    label: {en: Stem length, de: Vorbaulänge}
    description: {en: A longer stem stretches you out., de: Ein längerer Vorbau streckt die Haltung.}
    section: fit
    min: 80
    max: 140
    step: 5
    unit: mm
    unit_price: 0.20
    default: 100

  lights:
    type: boolean
    label: {en: Lights, de: Beleuchtung}
    section: equipment
    default: true
    price: 35.00
    sku: LGT-1
  dynamo:
    label: Dynamo
    description: {en: On an e-bike the battery powers the lights., de: Beim E-Bike speist der Akku das Licht.}
    section: equipment
    when: lights and not motor
    default: hub
    values:
      - {id: hub, label: {en: Hub dynamo, de: Nabendynamo}, price: 45.00, sku: DYN-H}
      - {id: bottle, label: {en: Bottle dynamo, de: Seitenläufer}, sku: DYN-B}
  extras:
    type: set
    label: Extras
    description: {en: Choose up to three., de: Bis zu drei sind möglich.}
    section: equipment
    max: 3
    default: [bell]
    values:
      - {id: rack, label: {en: Rear rack, de: Gepäckträger}, price: 39.00, sku: ACC-RCK}
      - {id: basket, label: {en: Front basket, de: Lenkerkorb}, price: 29.00, sku: ACC-BSK}
      - {id: child_seat, label: {en: Child seat, de: Kindersitz}, price: 89.00, sku: ACC-CHS}
      - {id: mudguards, label: {en: Mudguards, de: Schutzbleche}, price: 25.00, sku: ACC-MUD}
      - {id: bell, label: {en: Bell, de: Klingel}, price: 8.00, sku: ACC-BEL}

rules:
  - id: wheels
    message: {en: This frame is not built for that wheel size., de: Dieser Rahmen passt nicht zu dieser Laufradgröße.}
    table:
      columns: [frame, wheel]
      allow:
        - [steel, "*"]
        - [[alu, step_through], 26..28]
        - [carbon, [28, 29]]
  - id: paint
    message: {en: This frame does not come in that colour., de: Diesen Rahmen gibt es nicht in dieser Farbe.}
    table:
      columns: [frame, colour]
      forbid:
        - [carbon, [blue, green]]
  - id: wheel-fits-size
    rule: (size == S => wheel <= 28) and (size == XL => wheel >= 28)
    message:
      en: Size S takes wheels up to 28″, and XL from 28″.
      de: Größe S nimmt Laufräder bis 28″, XL ab 28″.
  - id: carbon-no-rack
    rule: frame == carbon => not extras.rack
    message: {en: A carbon frame has no rack mounts., de: Ein Carbonrahmen hat keine Ösen für einen Gepäckträger.}
  - id: child-seat-on-rack
    rule: extras.child_seat => extras.rack
    message: {en: The child seat sits on the rear rack., de: Der Kindersitz sitzt auf dem Gepäckträger.}
  - id: belt-no-derailleur
    rule: belt => gears != derailleur
    message: {en: A belt cannot run on a derailleur., de: Ein Riemen läuft nicht auf einer Kettenschaltung.}
  - id: motor-mount
    rule: motor => frame in [alu, step_through] and gears != single
    message:
      en: The motor needs gears, and an aluminium or step-through frame.
      de: Der Motor braucht eine Schaltung und einen Aluminiumrahmen oder Tiefeinsteiger.
  - id: large-battery
    rule: battery > 500 => size in [L, XL]
    message: {en: The largest battery fits only sizes L and XL., de: Der größte Akku passt nur in L und XL.}
  - id: drop-bar
    rule: handlebar == drop => frame != step_through and not extras.basket
    message:
      en: A drop handlebar goes with neither a basket nor a step-through frame.
      de: Ein Rennlenker passt weder zum Korb noch zum Tiefeinsteiger.
  - id: reach
    rule: stem <= (if handlebar == drop then 110 else 140) - (if size == S then 20 else 0)
    message:
      en: With this handlebar and frame size, so long a stem puts the brakes out of reach.
      de: Mit diesem Lenker und dieser Größe wären die Bremsen bei so langem Vorbau zu weit weg.

prices:
  - id: carbon-paint
    label: {en: Painting a carbon frame, de: Lackierung des Carbonrahmens}
    sku: PNT-CRB
    when: frame == carbon and colour != black
    price: 95.00
  - id: commuter-bundle
    label: {en: Commuter bundle, de: Pendlerpaket}
    when: lights and extras.rack and extras.mudguards
    price: -20.00
  - id: large-frame
    label: {en: Large frame, de: Großer Rahmen}
    when: size in [L, XL]
    grid:
      down: frame
      across: size
      columns: [[S, M], L, XL]
      rows:
        - [[steel, alu, step_through], 0, 15.00, 30.00]
        - [carbon, 0, 60.00, 120.00]

tests:
  - name: The family bike can be ordered
    expect: valid
    choices: {frame: step_through, motor: true, extras: [rack, child_seat, basket]}
  - name: A bare racer can be ordered
    expect: valid
    choices: {frame: carbon, handlebar: drop, stem: 110, lights: false, dynamo: n/a, extras: []}
  - name: No child rides on carbon
    expect: invalid
    choices: {frame: carbon, extras.child_seat: true}
