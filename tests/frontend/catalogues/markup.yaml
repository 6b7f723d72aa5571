name: <img src=x onerror="document.title='run'">
description: <script>document.title='run'</script>
sections:
  - {id: one, label: <u>section</u>}
variables:
  constructor:
    label: <u>variable</u>
    description: <u>description</u>
    section: one
    values:
      - {id: <u>, label: <u>first</u>, image: "https://pictures.invalid/first.png"}
      - {id: __proto__, label: <u>second</u>}
  __proto__: {values: [plain, toString]}
rules:
  - message: <u>message</u>
    table:
      columns: [constructor, __proto__]
      forbid: [[<u>, plain]]
