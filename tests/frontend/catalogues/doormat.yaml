name: Doormat
currency: EUR
sku: "M-{width}x{depth}"
variables:
  width: {type: number, label: Width, min: 40, max: 120, unit: cm, default: 60, required: true}
  depth: {type: number, label: Depth, min: 30, max: 80, unit: cm, required: true}
  outdoors: {type: boolean, label: Lies outdoors, required: true}
  greeting: {type: text, label: Greeting, max_length: 12, price: 9}
  channel: {label: Sales channel, values: [web, trade], hidden: true}
computed:
  area: {formula: width * depth / 10000, label: Area, unit: m², decimals: 2}
  cost: {formula: area * 11, label: Our cost, hidden: true}
prices:
  - {id: coir, label: Coir, formula: area * 50}
