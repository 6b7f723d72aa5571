name: {en: Writing desk, de: Schreibtisch}
currency: EUR
base_price: 1000.00
sections:
  - {id: body, label: {en: Body, de: Korpus}}
  - {id: fittings, label: Fittings}
variables:
  top:
    label: {en: Top, de: Platte}
    section: body
    default: oak
    values:
      - {id: oak, label: {en: Oak, de: Eiche}, swatch: "#b98b4e", sku: TOP-1}
      - {id: glass, label: {en: Glass, de: Glas}, swatch: "#cfe5e8", price: 200.00, sku: TOP-2}
      - {id: slate, label: Slate, swatch: "#444", price: 350.00, sku: TOP-3}
  legs:
    label: Legs
    section: body
    values:
      - {id: wood, label: Wood}
      - {id: steel, label: Steel, price: 50.00}
      - {id: trestle, label: Trestle}
  width: {type: number, label: Width, section: body, min: 100, max: 200, step: 2.5, unit: cm}
  drawer: {type: boolean, label: Drawer, section: fittings, price: 80.00}
  lining:
    label: Lining
    section: fittings
    when: drawer
    values: [amber, azure, coral, cream, ebony, fern, ivory, lilac, mauve, ochre, olive, ruby, sand, teal]
  extras:
    type: set
    label: Extras
    section: fittings
    max: 2
    values:
      - {id: lamp, label: Lamp, price: 30.00}
      - {id: tray, label: Tray}
      - {id: shelf, label: Shelf}
rules:
  - rule: top == glass => not drawer
    message: {en: A drawer cannot be screwed to glass., de: An Glas hält keine Schublade.}
  - rule: top == slate => legs == steel
    message: Only steel carries slate.
  - rule: legs == trestle => width <= 120 or width >= 160
    message: Trestles come narrow or wide.
