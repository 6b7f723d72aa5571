name: Desk
description: Replace this example with your product.
currency: EUR
base_price: 180.00
sku: "{wood}-{width}x{depth}"
sections:
  - {id: top, label: Desk top}
  - {id: base, label: Base and extras}
variables:
  wood:
    label: {"": Wood, de: Holz}
    section: top
    default: birch
    values:
      - {id: birch, label: {"": Birch, de: Birke}, swatch: "#e6d3ae", sku: TOP-B, attributes: {kg: 16}}
      - {id: oak, label: {"": Oak, de: Eiche}, swatch: "#b98b52", sku: TOP-O, price: 60.00, attributes: {kg: 19}}
  width: {type: number, label: Width, section: top, min: 100, max: 200, step: 5, unit: cm, default: 140}
  depth: {label: Depth, section: top, values: [60, 80], default: [{when: width > 160, value: 80}]}
  legs:
    label: Legs
    section: base
    values: [{id: fixed, label: Fixed}, {id: lifting, label: Lifting, price: 240.00}]
  memory: {type: boolean, label: Height memory, section: base, when: legs == lifting, price: 30.00}
  extras:
    type: set
    label: Extras
    section: base
    max: 2
    values:
      - {id: drawer, label: Drawer, price: 45.00}
      - {id: tray, label: Cable tray, price: 15.00}
      - {id: screen, label: Privacy screen, price: 70.00}
computed:
  area: {formula: width * depth / 10000, label: Area, unit: m², decimals: 2}
  weight: {formula: "round_up(area * wood.kg)", label: Weight of the top, unit: kg}
rules:
  - id: drawer-legs
    rule: extras.drawer => legs == fixed
    message: The drawer is in the way of the lifting motor.
  - id: sizes
    message: This wood does not come in that size.
    table:
      columns: [wood, depth, width]
      allow: [[birch, [60, 80], 100..160], [oak, 60, 100..180], [oak, 80, "*"]]
prices:
  - {id: long-lift, label: Third leg, when: legs == lifting and width > 180, price: 90.00}
  - {id: oil, label: Oiled finish, when: wood == oak, formula: area * 12.50}
  - id: top
    label: Desk top
    grid: {down: width, across: depth, columns: [60, 80], rows: [[140, 0, 20], [170, 30, 55], [200, 60, 90]]}
tests:
  - {name: The widest desk is sold, expect: valid, choices: {wood: oak, width: 200}}
  - {name: Birch is never that wide, expect: invalid, choices: {wood: birch, width: 200}}
