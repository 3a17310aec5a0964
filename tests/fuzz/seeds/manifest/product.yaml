module: gp1212a02a
sector-count: 4
bitmaps:
  logo:
    file: logo.png
    ys: 4
    crop: 10x10+1+1
    sector: 2
    address: 0x100
  spinner: {frames: [s1.png, ../s2.png], delay: 1.5s, pick: 1-2, align: top-right}
  hello:
    text: "Grüß Gott"
    font: DejaVuSans.ttf
fonts:
  digits:
    file: Mono.ttf
    size: 16x32
    range: [U+20-U+7E, U+B0]
    map: {é: 0xA1}
  icons: {size: 16x16, glyph: {"☕": cup.png}, store: sector}
macro: {file: boot.vfm, run: boot}
screens: {error: error.vfm}
