# yaml-language-server: $schema=../docs/catalogue.schema.json
name: {en: City bike, de: Stadtrad, fr: Vélo de ville}
description:
  en: Built to order, from a plain commuter to a carbon racer or an e-bike.
  de: Auf Bestellung gebaut, vom schlichten Pendlerrad bis zum Carbonrenner oder E-Bike.
  fr: Monté sur commande, du simple vélo de ville au vélo de course en carbone ou électrique.
currency: EUR
base_price: 499.00

sections:
  - id: basics
    label: {en: Frame and colour, de: Rahmen und Farbe, fr: Cadre et couleur}
  - {id: drive, label: {en: Wheels and drive, de: Räder und Antrieb, fr: Roues et transmission}}
  - {id: fit, label: {en: Fit, de: Sitzposition, fr: Position}}
  - {id: equipment, label: {en: Equipment, de: Ausstattung, fr: Équipement}}

variables:
  frame:
    label: {en: Frame, de: Rahmen, fr: Cadre}
    section: basics
    default: alu
    values:
      - id: steel
        label: {en: Steel, de: Stahl, fr: Acier}
        description: {en: Slim tubes and a supple ride., de: Schlanke Rohre und viel Komfort., fr: Des tubes fins et du confort.}
        sku: FRM-100
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cg%20stroke='%238b95a1'%20stroke-width='2'%3E%3Ccircle%20cx='20'%20cy='41'%20r='15'/%3E%3Ccircle%20cx='76'%20cy='41'%20r='15'/%3E%3Cpath%20d='M33%2011h10M66%2016l-2-8h8'/%3E%3C/g%3E%3Cpath%20stroke='%235f6b76'%20stroke-width='2'%20d='M20%2041l20-22h27L46%2041H20m26%200l-8-29m28%204l10%2025'/%3E%3C/svg%3E"
      - id: alu
        label: Aluminium
        description: {en: Light and stiff., de: Leicht und steif., fr: Léger et rigide.}
        price: 120.00
        sku: FRM-200
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cg%20stroke='%238b95a1'%20stroke-width='2'%3E%3Ccircle%20cx='20'%20cy='41'%20r='15'/%3E%3Ccircle%20cx='76'%20cy='41'%20r='15'/%3E%3Cpath%20d='M33%2011h10M66%2016l-2-8h8'/%3E%3C/g%3E%3Cpath%20stroke='%235f6b76'%20stroke-width='3'%20d='M20%2041l20-22h27L46%2041H20m26%200l-8-29m28%204l10%2025'/%3E%3C/svg%3E"
      - id: step_through
        label: {en: Step-through, de: Tiefeinsteiger, fr: Col de cygne}
        description: {en: Easy to get on and off., de: Bequem auf- und absteigen., fr: Facile à enfourcher.}
        price: 90.00
        sku: FRM-250
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cg%20stroke='%238b95a1'%20stroke-width='2'%3E%3Ccircle%20cx='20'%20cy='41'%20r='15'/%3E%3Ccircle%20cx='76'%20cy='41'%20r='15'/%3E%3Cpath%20d='M33%2011h10M66%2016l-2-8h8'/%3E%3C/g%3E%3Cpath%20stroke='%235f6b76'%20stroke-width='3'%20d='M20%2041l20-20M20%2041h26q14%200%2021-21M46%2041l-8-29m28%204l10%2025'/%3E%3C/svg%3E"
      - id: carbon
        label: {en: Carbon, de: Carbon, fr: Carbone}
        description: {en: Made for speed., de: Für hohes Tempo., fr: Taillé pour la vitesse.}
        price: 780.00
        sku: FRM-300
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cg%20stroke='%238b95a1'%20stroke-width='2'%3E%3Ccircle%20cx='20'%20cy='41'%20r='15'/%3E%3Ccircle%20cx='76'%20cy='41'%20r='15'/%3E%3Cpath%20d='M33%2011h10M66%2016l-2-8h8'/%3E%3C/g%3E%3Cpath%20stroke='%235f6b76'%20stroke-width='4'%20d='M20%2041l22-15M41%2023l26-5L46%2041H20m26%200l-8-29m28%204l10%2025'/%3E%3C/svg%3E"
  size:
    label: {en: Frame size, de: Rahmengröße, fr: Taille du cadre}
    section: basics
    default: M
    values:
      - {id: S, attributes: {saddle: 0}}
      - {id: M, attributes: {saddle: 14}}
      - {id: L, attributes: {saddle: 28}}
      - {id: XL, attributes: {saddle: 42}}
  colour:
    label: {en: Colour, de: Farbe, fr: Couleur}
    section: basics
    default: black
    values:
      - {id: black, label: {en: Matt black, de: Mattschwarz, fr: Noir mat}, swatch: "#1f2328", sku: PNT-9005}
      - {id: white, label: {en: Pearl white, de: Perlweiß, fr: Blanc perle}, swatch: "#f2efe6", sku: PNT-1013}
      - {id: red, label: {en: Signal red, de: Signalrot, fr: Rouge vif}, swatch: "#c00", price: 20.00, sku: PNT-3001}
      - {id: blue, label: {en: Ocean blue, de: Ozeanblau, fr: Bleu océan}, swatch: "#1d5c8c", price: 20.00, sku: PNT-5020}
      - {id: green, label: {en: Moss green, de: Moosgrün, fr: Vert mousse}, swatch: "#2f5d46", price: 20.00, sku: PNT-6005}

  wheel:
    label: {en: Wheel size, de: Laufradgröße, fr: Taille des roues}
    section: drive
    default: 28
    values:
      - {id: 26, label: 26″}
      - {id: 28, label: 28″}
      - {id: 29, label: 29″, price: 30.00}
  gears:
    label: {en: Gears, de: Schaltung, fr: Vitesses}
    section: drive
    default: hub
    values:
      - {id: single, label: {en: Single speed, de: Ein Gang, fr: Une vitesse}, price: -40.00, sku: GRS-01}
      - {id: hub, label: {en: 8-speed hub, de: 8-Gang-Nabe, fr: Moyeu 8 vitesses}, price: 110.00, sku: GRS-08}
      - {id: derailleur, label: {en: 22-speed derailleur, de: 22-Gang-Kettenschaltung, fr: Dérailleur 22 vitesses}, price: 160.00, sku: GRS-22}
  belt:
    type: boolean
    label: {en: Belt drive, de: Riemenantrieb, fr: Courroie}
    description: {en: Quiet and needs no oil., de: Leise und ohne Öl., fr: Silencieuse et sans huile.}
    section: drive
    default: false
    price: 140.00
    sku: BLT-1
  motor:
    type: boolean
    label: {en: Electric motor, de: Elektromotor, fr: Moteur électrique}
    section: drive
    default: false
    price: 890.00
    sku: MTR-250
  battery:
    label: {en: Battery, de: Akku, fr: Batterie}
    section: drive
    when: motor
    default: 400
    values:
      - {id: 400, label: 400 Wh, sku: BAT-400}
      - {id: 500, label: 500 Wh, price: 150.00, sku: BAT-500}
      - {id: 750, label: 750 Wh, price: 380.00, sku: BAT-750}

  handlebar:
    label: {en: Handlebar, de: Lenker, fr: Guidon}
    section: fit
    default: flat
    values:
      - id: flat
        label: {en: Flat, de: Gerade, fr: Droit}
        sku: BAR-F
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cpath%20stroke='%238b95a1'%20stroke-width='4'%20d='M48%2028v22'/%3E%3Cpath%20stroke='%235f6b76'%20stroke-width='4'%20d='M12%2028h72'/%3E%3C/svg%3E"
      - id: swept
        label: {en: Swept back, de: Geschwungen, fr: Cintré}
        price: 15.00
        sku: BAR-S
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cpath%20stroke='%238b95a1'%20stroke-width='4'%20d='M48%2028v22'/%3E%3Cpath%20stroke='%235f6b76'%20stroke-width='4'%20d='M14%2042l8-12q26-8%2052%200l8%2012'/%3E%3C/svg%3E"
      - id: drop
        label: {en: Drop, de: Rennlenker, fr: Course}
        price: 60.00
        sku: BAR-D
        image: "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20viewBox='0%200%2096%2060'%20fill='none'%20stroke-linecap='round'%20stroke-linejoin='round'%3E%3Cpath%20stroke='%238b95a1'%20stroke-width='4'%20d='M48%2028v22'/%3E%3Cpath%20stroke='%235f6b76'%20stroke-width='4'%20d='M24%2048q-10-20%206-20h36q16%200%206%2020'/%3E%3C/svg%3E"
  stem:
    type: number
    label: {en: Stem length, de: Vorbaulänge, fr: Longueur de potence}
    description: {en: A longer stem stretches you out., de: Ein längerer Vorbau streckt die Haltung., fr: Une potence longue allonge la position.}
    section: fit
    min: 80
    max: 140
    step: 5
    unit: mm
    unit_price: 0.20
    default: 100

  lights:
    type: boolean
    label: {en: Lights, de: Beleuchtung, fr: Éclairage}
    section: equipment
    default: true
    price: 35.00
    sku: LGT-1
  dynamo:
    label: Dynamo
    description: {en: On an e-bike the battery powers the lights., de: Beim E-Bike speist der Akku das Licht., fr: Sur un vélo électrique la batterie alimente l’éclairage.}
    section: equipment
    when: lights and not motor
    default: hub
    values:
      - {id: hub, label: {en: Hub dynamo, de: Nabendynamo, fr: Dynamo de moyeu}, price: 45.00, sku: DYN-H}
      - {id: bottle, label: {en: Bottle dynamo, de: Seitenläufer, fr: Dynamo bouteille}, sku: DYN-B}
  extras:
    type: set
    label: {en: Extras, de: Extras, fr: Accessoires}
    section: equipment
    max: 3
    default: [bell]
    values:
      - {id: rack, label: {en: Rear rack, de: Gepäckträger, fr: Porte-bagages}, price: 39.00, sku: ACC-RCK}
      - {id: basket, label: {en: Front basket, de: Lenkerkorb, fr: Panier avant}, price: 29.00, sku: ACC-BSK}
      - {id: child_seat, label: {en: Child seat, de: Kindersitz, fr: Siège enfant}, price: 89.00, sku: ACC-CHS}
      - {id: mudguards, label: {en: Mudguards, de: Schutzbleche, fr: Garde-boue}, price: 25.00, sku: ACC-MUD}
      - {id: bell, label: {en: Bell, de: Klingel, fr: Sonnette}, price: 8.00, sku: ACC-BEL}

rules:
  - id: wheels
    message:
      en: This frame is not built for that wheel size.
      de: Dieser Rahmen passt nicht zu dieser Laufradgröße.
      fr: Ce cadre n’accepte pas cette taille de roues.
    table:
      columns: [frame, wheel]
      allow:
        - [steel, "*"]
        - [[alu, step_through], 26..28]
        - [carbon, [28, 29]]
  - id: paint
    message:
      en: This frame does not come in that colour.
      de: Diesen Rahmen gibt es nicht in dieser Farbe.
      fr: Ce cadre n’existe pas dans cette couleur.
    table:
      columns: [frame, colour]
      forbid:
        - [carbon, [blue, green]]
  - id: wheel-fits-size
    rule: (size == S => wheel <= 28) and (size == XL => wheel >= 28)
    message:
      en: Size S takes wheels up to 28″, and XL from 28″.
      de: Größe S nimmt Laufräder bis 28″, XL ab 28″.
      fr: La taille S accepte des roues jusqu’à 28″, et la taille XL à partir de 28″.
  - id: carbon-no-rack
    rule: frame == carbon => not extras.rack
    message:
      en: A carbon frame has no rack mounts.
      de: Ein Carbonrahmen hat keine Ösen für einen Gepäckträger.
      fr: Un cadre en carbone n’a pas d’œillets pour un porte-bagages.
  - id: child-seat-on-rack
    rule: extras.child_seat => extras.rack
    message:
      en: The child seat sits on the rear rack.
      de: Der Kindersitz sitzt auf dem Gepäckträger.
      fr: Le siège enfant se fixe sur le porte-bagages.
  - id: belt-no-derailleur
    rule: belt => gears != derailleur
    message:
      en: A belt cannot run on a derailleur.
      de: Ein Riemen läuft nicht auf einer Kettenschaltung.
      fr: Une courroie ne fonctionne pas avec un dérailleur.
  - id: motor-mount
    rule: motor => frame in [alu, step_through] and gears != single
    message:
      en: The motor needs gears, and an aluminium or step-through frame.
      de: Der Motor braucht eine Schaltung und einen Aluminiumrahmen oder Tiefeinsteiger.
      fr: Le moteur demande des vitesses, et un cadre en aluminium ou col de cygne.
  - id: large-battery
    rule: battery > 500 => size in [L, XL]
    message:
      en: The largest battery fits only sizes L and XL.
      de: Der größte Akku passt nur in L und XL.
      fr: La plus grande batterie ne tient que dans les tailles L et XL.
  - id: drop-bar
    rule: handlebar == drop => frame != step_through and not extras.basket
    message:
      en: A drop handlebar goes with neither a basket nor a step-through frame.
      de: Ein Rennlenker passt weder zum Korb noch zum Tiefeinsteiger.
      fr: Un guidon de course ne va ni avec un panier ni avec un cadre col de cygne.
  - id: reach
    rule: stem <= (if handlebar == drop then 110 else 140) - (if size == S then 20 else 0)
    message:
      en: With this handlebar and frame size, so long a stem puts the brakes out of reach.
      de: Mit diesem Lenker und dieser Größe wären die Bremsen bei so langem Vorbau zu weit weg.
      fr: Avec ce guidon et cette taille, une potence si longue éloigne trop les freins.

prices:
  - id: carbon-paint
    label: {en: Painting a carbon frame, de: Lackierung des Carbonrahmens, fr: Peinture du cadre en carbone}
    sku: PNT-CRB
    when: frame == carbon and colour != black
    price: 95.00
  - id: commuter-bundle
    label: {en: Commuter bundle, de: Pendlerpaket, fr: Pack trajet quotidien}
    when: lights and extras.rack and extras.mudguards
    price: -20.00
  - id: large-frame
    label: {en: Large frame, de: Großer Rahmen, fr: Grand cadre}
    when: size in [L, XL]
    grid:
      down: frame
      across: size
      columns: [[S, M], L, XL]
      rows:
        - [[steel, alu, step_through], 0, 15.00, 30.00]
        - [carbon, 0, 60.00, 120.00]

# Layers, the lowest first. In a zip, each image could be a file beside this one.
picture:
  # The shadow is as large as any bike, which keeps the picture still.
  - x: 40
    y: 60
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='40 60 930 560' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <radialGradient id='a'> <stop stop-opacity='.22'/> <stop
      offset='1' stop-opacity='0'/> </radialGradient> <ellipse cx='505' cy='594' rx='460' ry='20'
      fill='url(#a)'/> </svg>
  # Wheels, to scale
  - x: 250 - wheel * 6.25
    y: 420 - wheel * 6.25
    width: wheel * 12.5
    image: &wheel >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='-175 -175 350 350' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path id='a' d='M6-8L0-156M-6 8L0 156M8 6L156
      0M-8-6L-156 0' stroke='#9aa1a8' stroke-width='1.3'/> <use href='#a' transform='rotate(13)'/> <use
      href='#a' transform='rotate(26)'/> <use href='#a' transform='rotate(39)'/> <use href='#a'
      transform='rotate(52)'/> <use href='#a' transform='rotate(65)'/> <use href='#a' transform='rotate(78)'/>
      <circle cx='0' cy='0' r='167' stroke='#24282c' stroke-width='16'/> <circle cx='0' cy='0' r='160'
      stroke='#c8a878' stroke-width='4'/> <circle cx='0' cy='0' r='154' stroke='#4a5158' stroke-width='9'/>
      <circle cx='0' cy='0' r='27' stroke='#b9bfc5' stroke-width='7' stroke-dasharray='9 4'
      stroke-linecap='butt'/> <circle cx='0' cy='0' r='11' fill='#6b737b'/> </svg>
  - x: 760 - wheel * 6.25
    y: 420 - wheel * 6.25
    width: wheel * 12.5
    image: *wheel
  - when: extras.mudguards
    x: 50
    y: 220
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='50 220 860 260' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M58 440A193 193 0 0 1 436 368M760 227A193 193 0
      0 1 890 277M760 227A193 193 0 0 0 570 454' stroke='#24282c' stroke-width='8'/> <path d='M250 420L62
      385M760 420L575 370' stroke='#6b737b' stroke-width='2.5'/> </svg>
  - when: extras.rack
    x: 110
    y: 200
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='110 200 300 230' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M128 212H345L392 240M150 212L250 418L225
      212M300 212L250 418' stroke='#3a4046' stroke-width='6'/> </svg>
  - when: extras.child_seat
    x: 100
    y: 62
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='100 62 220 152' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M128 76q14-14 30 0l22 92h92q22 2 22 20t-20
      20H160q-20 0-26-22L118 100q-2-16 10-24' fill='#4a5158'/> <path d='M156 88l20 84h96' stroke='#e8833a'
      stroke-width='10'/> <path d='M146 130h62q14 0 14 14v20' stroke='#24282c' stroke-width='5'/> </svg>
  # The saddle rises with the frame size.
  - x: 315 - size.saddle / 4
    y: 140 - size.saddle
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='315 140 140 130' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M378 168L402 262' stroke='#b9bfc5'
      stroke-width='11'/> <path d='M326 152q4-10 26-8l44 6l44 2q10 4 2 11l-46 6q-40 10-64-4q-8-5-6-13'
      fill='#5b3a26'/> </svg>
  # Frames are drawn in white, and take the colour's swatch.
  - when: frame == steel
    tint: colour
    x: 230
    y: 150
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='230 150 550 310' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <defs> <path id='t0' d='M396 232L250 420L455 440M692
      240L730 366q10 36 30 54'/> <path id='t1' d='M391 216L455 440L688 226M396 230L677 192'/> <path id='t2'
      d='M672 174L692 240'/> </defs> <g stroke='#999'> <use href='#t0' stroke-width='12'/> <use href='#t1'
      stroke-width='16'/> <use href='#t2' stroke-width='21'/> </g> <g stroke='#e2e2e2'> <use href='#t0'
      stroke-width='9'/> <use href='#t1' stroke-width='13'/> <use href='#t2' stroke-width='18'/> </g> <g
      stroke='#fff'> <use href='#t0' stroke-width='4'/> <use href='#t1' stroke-width='8'/> <use href='#t2'
      stroke-width='13'/> </g> </svg>
  - when: frame == alu
    tint: colour
    x: 230
    y: 150
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='230 150 550 310' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <defs> <path id='t0' d='M402 254L250 420L455 440'/>
      <path id='t1' d='M393 224L455 440M402 252L677 192M692 240L760 420'/> <path id='t2' d='M455 440L686
      222M672 174L692 240'/> </defs> <g stroke='#999'> <use href='#t0' stroke-width='14'/> <use href='#t1'
      stroke-width='20'/> <use href='#t2' stroke-width='27'/> </g> <g stroke='#e2e2e2'> <use href='#t0'
      stroke-width='11'/> <use href='#t1' stroke-width='17'/> <use href='#t2' stroke-width='24'/> </g> <g
      stroke='#fff'> <use href='#t0' stroke-width='6'/> <use href='#t1' stroke-width='12'/> <use href='#t2'
      stroke-width='19'/> </g> </svg>
  - when: frame == step_through
    tint: colour
    x: 230
    y: 150
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='230 150 550 310' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <defs> <path id='t0' d='M402 254L250 420L455 440'/>
      <path id='t1' d='M393 224L455 440M692 240L730 366q10 36 30 54'/> <path id='t2' d='M455 438Q560 440 600
      350L682 208M672 174L692 240'/> </defs> <g stroke='#999'> <use href='#t0' stroke-width='14'/> <use
      href='#t1' stroke-width='19'/> <use href='#t2' stroke-width='27'/> </g> <g stroke='#e2e2e2'> <use
      href='#t0' stroke-width='11'/> <use href='#t1' stroke-width='16'/> <use href='#t2' stroke-width='24'/>
      </g> <g stroke='#fff'> <use href='#t0' stroke-width='6'/> <use href='#t1' stroke-width='11'/> <use
      href='#t2' stroke-width='19'/> </g> </svg>
  - when: frame == carbon
    tint: colour
    x: 230
    y: 150
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='230 150 550 310' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <defs> <path id='t0' d='M416 304L250 420L455 440'/>
      <path id='t1' d='M393 224L455 440M401 246Q540 200 677 188M692 240Q738 330 760 420'/> <path id='t2'
      d='M455 436L684 220M672 178L691 236'/> </defs> <g stroke='#999'> <use href='#t0' stroke-width='15'/>
      <use href='#t1' stroke-width='23'/> <use href='#t2' stroke-width='35'/> </g> <g stroke='#e2e2e2'> <use
      href='#t0' stroke-width='12'/> <use href='#t1' stroke-width='20'/> <use href='#t2' stroke-width='32'/>
      </g> <g stroke='#fff'> <use href='#t0' stroke-width='7'/> <use href='#t1' stroke-width='15'/> <use
      href='#t2' stroke-width='27'/> </g> </svg>
  - when: motor
    x: 400
    y: 270
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='400 270 125 215' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M442 300L468 388' stroke='#3a4046'
      stroke-width='34'/> <path d='M439 306l9-3M442 316l9-3M445 326l9-3' stroke='#5fd38d' stroke-width='4'/>
      <path d='M410 440q0-40 44-42l40-6q26 4 24 34q-6 50-62 54q-46-2-46-40' fill='#3a4046'/> </svg>
  - when: gears == hub
    x: 215
    y: 385
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='215 385 70 70' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <circle cx='250' cy='420' r='24' fill='#b9bfc5'
      stroke='#6b737b' stroke-width='3'/> </svg>
  - when: gears == derailleur
    x: 210
    y: 380
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='210 380 290 135' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <circle cx='250' cy='420' r='34' fill='#b9bfc5'
      stroke='#6b737b' stroke-width='4' stroke-dasharray='3 4' stroke-linecap='butt'/> <circle cx='250'
      cy='420' r='22' stroke='#6b737b' stroke-width='2'/> <path d='M455 399L250 388M455 481L268
      500q-16-4-8-20q14-20-8-24' stroke='#6b737b' stroke-width='4'/> <path d='M244 432L252 464L270 490'
      stroke='#24282c' stroke-width='11'/> <circle cx='270' cy='490' r='9' fill='#6b737b'/> </svg>
  - when: gears != derailleur and not belt
    x: 225
    y: 392
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='225 392 240 96' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M455 399L250 403a17 17 0 0 0 0 34L452 481'
      stroke='#6b737b' stroke-width='5' stroke-dasharray='4 6'/> <path d='M455 399L250 403a17 17 0 0 0 0
      34L452 481' stroke='#6b737b' stroke-width='2'/> </svg>
  - when: belt
    x: 225
    y: 392
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='225 392 240 96' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M455 399L250 403a17 17 0 0 0 0 34L452 481'
      stroke='#24282c' stroke-width='8'/> </svg>
  - x: 240
    y: 390
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='240 390 290 140' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <circle cx='455' cy='440' r='38' stroke='#4a5158'
      stroke-width='8'/> <path d='M455 440l-34-12M455 440l26-25M455 440l-8 35' stroke='#4a5158'
      stroke-width='6'/> <path d='M455 440L496 508' stroke='#b9bfc5' stroke-width='12'/> <path d='M478 510h38'
      stroke='#24282c' stroke-width='10'/> <circle cx='455' cy='440' r='9' fill='#6b737b'/> <circle cx='250'
      cy='420' r='7' fill='#24282c'/> </svg>
  # The stem is as long as chosen, and carries the handlebar.
  - x: 650
    y: 125
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='650 125 30 50' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M662 138L670 166' stroke='#24282c'
      stroke-width='15'/> </svg>
  - x: 660
    y: 130
    width: stem * 0.45
    height: 14
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 50 14' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M0 0h50v14H0z' fill='#24282c'/> </svg>
  - when: handlebar == flat
    x: 570 + stem * 0.45
    y: 87
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='-90 -50 170 140' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M0 0L-14-14' stroke='#24282c'
      stroke-width='10'/> <path d='M-12-14L-34-18' stroke='#5b3a26' stroke-width='15'/> <path d='M-8-8l-6
      14l-22 2' stroke='#6b737b' stroke-width='4'/> <circle cx='0' cy='0' r='11' fill='#24282c'/> </svg>
  - when: handlebar == swept
    x: 570 + stem * 0.45
    y: 87
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='-90 -50 170 140' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M0 0q14-34-18-36L-46-32' stroke='#b9bfc5'
      stroke-width='9'/> <path d='M-42-33L-78-26' stroke='#5b3a26' stroke-width='15'/> <path d='M-30-30l-6
      12l-30 8' stroke='#6b737b' stroke-width='4'/> <circle cx='0' cy='0' r='11' fill='#24282c'/> </svg>
  - when: handlebar == drop
    x: 570 + stem * 0.45
    y: 87
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='-90 -50 170 140' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M0 0h28q34 4 32 36q-4 34-52 36'
      stroke='#5b3a26' stroke-width='12'/> <path d='M50 8l16-12' stroke='#24282c' stroke-width='13'/> <path
      d='M68 0q8 30-4 54' stroke='#6b737b' stroke-width='5'/> <circle cx='0' cy='0' r='11' fill='#24282c'/>
      </svg>
  - when: extras.bell
    x: 648 + stem * 0.45
    y: 108
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='-14 -16 28 26' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M-12 2a12 13 0 0 1 24 0z' fill='#d9a821'/>
      <path d='M0 2v7' stroke='#24282c' stroke-width='4'/> </svg>
  - when: extras.basket
    x: 685
    y: 120
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='685 120 190 120' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M744 132H866L852 222H756z' fill='#c99a5b'/>
      <path d='M748 154H862M751 176H859M754 198H855M774 134l6 86M805 134v86M836 134l-6 86' stroke='#9a7038'
      stroke-width='3'/> <path d='M742 131H868' stroke='#9a7038' stroke-width='8'/> <path d='M692 200H752'
      stroke='#24282c' stroke-width='6'/> </svg>
  - when: lights
    x: 345
    y: 195
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='345 195 400 70' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M696 222l16-8' stroke='#24282c'
      stroke-width='5'/> <path d='M730 199v26q-24 0-24-13t24-13' fill='#24282c'/> <path d='M732 202v20'
      stroke='#ffd95a' stroke-width='6'/> <path d='M383 238l4 15' stroke='#e23a2e' stroke-width='11'/> </svg>
  - when: dynamo == hub
    x: 738
    y: 398
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='738 398 44 44' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <circle cx='760' cy='420' r='18' fill='#4a5158'
      stroke='#b9bfc5' stroke-width='4'/> </svg>
  - when: dynamo == bottle
    x: 675
    y: 255
    image: >-
      data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='675 255 40 60' fill='none'
      stroke-linecap='round' stroke-linejoin='round'> <path d='M692 276l8 26' stroke='#b9bfc5'
      stroke-width='15'/> <path d='M688 263l2 6' stroke='#24282c' stroke-width='10'/> </svg>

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
