# A product that is made to the millimetre, and priced by the square metre.
name: {en: Venetian blind, de: Jalousie, fr: Store vénitien}
description:
  en: Cut to the millimetre. Enter your measures, and see the size, the weight and the price at once.
  de: Auf den Millimeter gefertigt. Geben Sie Ihre Maße ein, und Sie sehen sofort Größe, Gewicht und Preis.
  fr: Coupé au millimètre. Saisissez vos mesures et voyez aussitôt la taille, le poids et le prix.
currency: EUR
base_price: 24
sku: "VB-{slat}-{colour}-{cut_width}x{drop}-{drive}"

sections:
  - {id: size, label: {en: Size, de: Maße, fr: Dimensions}}
  - {id: look, label: {en: Look, de: Aussehen, fr: Aspect}}
  - {id: use, label: {en: Operation and delivery, de: Bedienung und Lieferung, fr: Commande et livraison}}

variables:
  width:
    type: number
    label: {en: Width, de: Breite, fr: Largeur}
    section: size
    min: 350
    max: 2800
    unit: mm
    default: 1000
    required: true
  drop:
    type: number
    label: {en: Drop, de: Höhe, fr: Hauteur}
    section: size
    min: 400
    max: 3200
    unit: mm
    default: 1300
    required: true
  fitting:
    label: {en: Fitting, de: Montage, fr: Pose}
    description:
      en: In a recess, we take 12 mm off your width so that the blind moves freely.
      de: In der Nische ziehen wir 12 mm von Ihrer Breite ab, damit die Jalousie frei läuft.
      fr: Dans une embrasure, nous retirons 12 mm de votre largeur pour que le store bouge librement.
    section: size
    values:
      - {id: recess, label: {en: In the recess, de: In der Nische, fr: Dans l’embrasure}, attributes: {gap: 12}}
      - {id: wall, label: {en: On the wall, de: An der Wand, fr: Au mur}, attributes: {gap: 0}}

  # rate: the price of a square metre. pitch: mm from slat to slat. grams: of a metre of slat.
  slat:
    label: {en: Slats, de: Lamellen, fr: Lames}
    section: look
    values:
      - id: alu25
        label: {en: "Aluminium, 25 mm", de: "Aluminium, 25 mm", fr: "Aluminium, 25 mm"}
        sku: A25
        attributes: {rate: 38.50, pitch: 21.5, grams: 14}
      - id: alu50
        label: {en: "Aluminium, 50 mm", de: "Aluminium, 50 mm", fr: "Aluminium, 50 mm"}
        sku: A50
        attributes: {rate: 54.90, pitch: 43, grams: 31}
      - id: wood50
        label: {en: "Lime wood, 50 mm", de: "Lindenholz, 50 mm", fr: "Tilleul, 50 mm"}
        sku: W50
        attributes: {rate: 96, pitch: 43, grams: 68}
  colour:
    label: {en: Colour, de: Farbe, fr: Couleur}
    section: look
    default: [{when: slat == wood50, value: honey}, white]
    values:
      - {id: white, label: {en: White, de: Weiß, fr: Blanc}, swatch: "#f3f2ed", sku: WH}
      - {id: silver, label: {en: Silver, de: Silber, fr: Argent}, swatch: "#b9bdc1", sku: SI}
      - {id: graphite, label: {en: Graphite, de: Graphit, fr: Graphite}, swatch: "#45484d", sku: GR}
      - {id: honey, label: {en: Honey, de: Honig, fr: Miel}, swatch: "#cf9d55", sku: HO}

  drive:
    label: {en: Operation, de: Bedienung, fr: Commande}
    section: use
    default: [{when: width > 2000, value: motor}, cord]
    values:
      - {id: cord, label: {en: Cord, de: Schnur, fr: Cordon}, sku: C, attributes: {lifts: 4}}
      - {id: chain, label: {en: Chain, de: Kette, fr: Chaînette}, sku: K, price: 18, attributes: {lifts: 7}}
      - {id: motor, label: {en: Motor, de: Motor, fr: Moteur}, sku: M, price: 165, attributes: {lifts: 11}}
  side:
    label: {en: Side of the control, de: Bedienseite, fr: Côté de la commande}
    section: use
    when: drive != motor
    default: right
    values:
      - {id: left, label: {en: Left, de: Links, fr: Gauche}}
      - {id: right, label: {en: Right, de: Rechts, fr: Droite}}
  room:
    type: text
    label: {en: Room, de: Raum, fr: Pièce}
    description:
      en: We print it on the box.
      de: Wir drucken ihn auf den Karton.
      fr: Nous l’imprimons sur le carton.
    section: use
    max_length: 24
  express:
    type: boolean
    label: {en: Made in three days, de: In drei Tagen gefertigt, fr: Fabriqué en trois jours}
    section: use

computed:
  cut_width:
    formula: width - fitting.gap
    label: {en: Finished width, de: Fertigbreite, fr: Largeur finie}
    unit: mm
  area:
    formula: round_up(cut_width * drop / 1000000, 0.01)
    label: {en: Area, de: Fläche, fr: Surface}
    unit: m²
    decimals: 2
  slats: {formula: round_up(drop / slat.pitch), hidden: true}
  weight:
    formula: slats * cut_width * slat.grams / 1000000
    label: {en: Weight of the slats, de: Gewicht der Lamellen, fr: Poids des lames}
    unit: kg
    decimals: 1

rules:
  - id: lifting
    rule: weight <= drive.lifts
    message:
      en: A cord lifts 4 kg, a chain 7 kg and the motor 11 kg.
      de: Eine Schnur hebt 4 kg, eine Kette 7 kg und der Motor 11 kg.
      fr: Un cordon soulève 4 kg, une chaînette 7 kg et le moteur 11 kg.
  - id: motor-width
    rule: drive == motor => cut_width >= 620
    message:
      en: The motor needs a finished width of 620 mm.
      de: Der Motor braucht 620 mm Fertigbreite.
      fr: Le moteur demande une largeur finie de 620 mm.
  - id: colours
    table:
      columns: [slat, colour]
      allow:
        - [[alu25, alu50], [white, silver, graphite]]
        - [wood50, [white, honey]]
    message:
      en: These slats do not come in that colour.
      de: Diese Lamellen gibt es nicht in dieser Farbe.
      fr: Ces lames n’existent pas dans cette couleur.

prices:
  - id: slats
    label: {en: Slats by area, de: Lamellen nach Fläche, fr: Lames selon la surface}
    formula: max(area, 0.6) * slat.rate
  - id: long-parcel
    label: {en: Long parcel, de: Überlänge, fr: Colis long}
    when: cut_width > 2300
    price: 29
  - id: rush
    label: {en: Express, de: Express, fr: Express}
    when: express
    percent: 20
    of: [base, slats, drive]

# Layers, the lowest first, in millimetres. The blind is drawn a little raised.
picture:
  - {shape: rectangle, when: fitting == recess, tint: "#d8d5cd", x: -50, y: -50, width: width + 100, height: drop + 100}
  - {shape: rectangle, when: fitting == recess, tint: "#fbfbf9", width: width, height: drop}
  - {shape: rectangle, tint: "#bfdcec", x: 60, y: 60, width: width - 120, height: drop - 120}
  - {shape: rectangle, tint: colour, x: 6, y: 45, width: width - 12, height: drop * 0.8 - 70, rows: slats * 0.8}
  - {shape: rectangle, tint: colour, x: 6, y: drop * 0.8 - 25, width: width - 12, height: 25}
  - {shape: rectangle, tint: colour, width: width, height: 45}
  - {shape: line, tint: "#00000030", x: width * 0.2, y: 45, height: drop * 0.8 - 70}
  - {shape: line, tint: "#00000030", x: width * 0.8, y: 45, height: drop * 0.8 - 70}
  - {shape: line, when: drive != motor, tint: "#777", x: if side == left then 45 else width - 45, y: 45, height: drop * 0.6}
  - {shape: line, when: drive == chain, tint: "#777", x: if side == left then 65 else width - 65, y: 45, height: drop * 0.6}
  - {shape: ellipse, when: drive != motor, tint: "#9aa1a8", x: if side == left then 30 else width - 70, y: 35 + drop * 0.6, width: 40, height: 60}
  - {shape: rectangle, when: drive == motor, tint: "#5fd38d", x: width - 70, y: 15, width: 40, height: 15}
  - {shape: measure, y: drop + 130, width: width, text: width}
  - {shape: measure, x: width + 130, height: drop, text: drop}

tests:
  - {name: A cord lifts a small wooden blind, expect: valid, choices: {slat: wood50, drive: cord, width: 900, drop: 1400}}
  - {name: But not a large one, expect: invalid, choices: {slat: wood50, drive: cord, width: 2000, drop: 2000}}
  - {name: The gap counts against the motor, expect: invalid, choices: {drive: motor, fitting: recess, width: 631}}
