module: gp1232a02a
bitmaps:
  label: {text: Hello, font: DejaVuSans.ttf, ys: 2}
  strip: {text: "A label that is wider than the display, and than any field", font: DejaVuSans.ttf, ys: 2}
fonts:
  user:  {file: DejaVuSansMono.ttf, size: 8x16, store: user, chars: "éß"}
  cells: {file: DejaVuSansMono.ttf, size: 8x16, store: sector, range: "U+21-U+7E,U+B0,U+E9"}
  text:  {file: DejaVuSans.ttf, height: 13, range: "U+20-U+7E,U+B0,U+E9"}
  tall:  {file: DejaVuSans.ttf, height: 21, range: "U+20-U+7E,U+B0,U+E9"}
screens: {all: gp1232a02a.vfm}
