module: gp1219a01a
sector-count: 2
bitmaps:
  hello: {text: Hello, font: DejaVuSans.ttf, sector: 1}
fonts:
  body: {file: DejaVuSans.ttf, chars: A, store: user}
macro: uses_all.vfm
