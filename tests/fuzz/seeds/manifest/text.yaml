builtin-chars: "°音"
bitmaps:
  logo: {file: logo.svg, height: 32}
  sprite: {file: sprite.png, fit: pixels, ys: 2}
  hint: {text: "Two lines", font: 'DejaVu Sans Bold', height: 24, width: 60, wrap: true}
fonts:
  title:
    file: Inter.ttf
    height: 20
    range: U+20-U+17F
    features: tnum,zero,-liga
    axis: [wght=650, wdth=87.5]
    fallback: [a.ttf, b.ttc]
  narrow: {file: Inter.ttf, size: 8×16, features: [ss01, -kern], axis: {wdth: 75}}
messages:
  ui: {file: ui.csv, font: NotoSans-Regular.ttf, ys: 4, width: 200, wrap: true, sector: 2}
  more: {file: more.csv, font: a.ttf, height: 13, encoding: shift-jis, share: false}
