// The PDF of an order. All text arrives as strings, which Typst never reads as markup.
#let sheet = json(bytes(sys.inputs.sheet))
#let say = sheet.words
#let (ink, quiet, rule, tint) = (rgb("#1b1f24"), rgb("#5b6470"), rgb("#d9dde3"), rgb("#f3f5f7"))
#let reference = sheet.facts.first().at(1)

#set document(title: sheet.name + " " + reference)
#set text(font: sheet.fonts, size: 9.5pt, fill: ink, lang: sheet.language, dir: ltr, hyphenate: false)
#set page(paper: "a4", margin: (x: 20mm, top: 20mm, bottom: 24mm), footer: context {
  set text(8pt, quiet)
  [#say.reference #reference #h(1fr) #counter(page).display("1 / 1", both: true)]
})

// A word that is wider than its column may break anywhere.
#show regex("[\p{Latin}\p{Cyrillic}\p{Greek}\p{N}\p{P}\p{S}]{28,}"): word => {
  word.text.clusters().map(box).join()
}

// A text runs in the direction of its first letter.
#let own(words) = {
  let first = words.find(regex("\p{L}"))
  let leftwards = first != none and first.contains(regex("[\p{Arabic}\p{Hebrew}]"))
  if leftwards { block(align(left, text(dir: rtl, words))) } else { words }
}
#let caption(words) = text(8pt, quiet, weight: "medium", words)

#text(11pt, quiet, say.title)
#v(-2mm)
#show heading: set text(22pt, weight: "bold")
#heading(own(sheet.name))
#v(3mm)
#line(length: 100%, stroke: 1.2pt + ink)
#v(2mm)

#let details = {
  grid(
    columns: (auto, 1fr), column-gutter: 6mm, row-gutter: 3mm,
    ..sheet.facts.map(((subject, answer, ..)) => (text(quiet, subject), text(weight: "medium", answer))).flatten(),
  )
  if sheet.contact.len() > 0 {
    v(3mm)
    block(caption(say.contact), below: 2.5mm)
    stack(spacing: 2.2mm, ..sheet.contact.map(own))
  }
}
#if "picture" in sys.inputs {
  let picture = image(bytes(sys.inputs.picture), format: "svg", alt: sheet.name, width: 100%, height: 58mm, fit: "contain")
  grid(columns: (1fr, 92mm), column-gutter: 8mm, details, block(fill: tint, radius: 2mm, inset: 3mm, picture))
} else { details }
#v(5mm)

#let numbered = sheet.rows.any(row => row.at(2) != "")
#let priced = sheet.sums.len() > 0
#let shown(subject, answer, sku, amount) = (subject, answer, ..if numbered { (sku,) }, ..if priced { (amount,) })
#table(
  columns: shown(1fr, 1.2fr, 0.7fr, auto),
  align: shown(left, left, left, right),
  inset: (x: 1.5mm, y: 2.2mm),
  stroke: (_, y) => (bottom: if y == 0 { 0.7pt + ink } else { 0.4pt + rule }),
  table.header(..shown(say.option, say.selection, say.sku, say.price).map(caption)),
  ..sheet.rows.map(((subject, answer, sku, amount)) => {
    shown(own(subject), text(weight: "medium", own(answer)), text(8.5pt, quiet, sku), amount)
  }).flatten(),
)

#if priced {
  let last = sheet.sums.len() - 1
  align(right, block(breakable: false, table(
    columns: 3, align: (left + horizon, right + horizon, right + horizon), stroke: none,
    inset: (x, y) => (left: if x == 0 { 3mm } else { 7mm }, right: 1.5mm, y: if y == last { 3.2mm } else { 1.8mm }),
    fill: (_, y) => if y == last { tint },
    ..sheet.sums.enumerate().map(((at, (subject, answer, _, amount))) => {
      let weighted = if at == last { text.with(12pt, weight: "bold") } else { text }
      (weighted(subject), text(quiet, answer), weighted(amount))
    }).flatten(),
  )))
}

#if sheet.note != "" {
  v(3mm)
  block(caption(say.note), below: 2.5mm, sticky: true)
  own(sheet.note)
}
