modul: gp1212a02a
bitmaps:
  logo: {file: a.png, treshold: 100}
  logo: b.png
  icon: {file: a.png, ys: 9, ys: 2}
  both: {file: a.png, text: Hello}
  none: {ys: 2}
  label: {text: Hello, font: DejaVuSans.ttf, dither: bayer}
fonts:
  body: {file: DejaVuSans.ttf, size: 8x15, chars: A}
  list: {file: [a.ttf, b.ttf]}
  hash:
    file: DejaVuSans.ttf
    chars: #1
  user: {file: DejaVuSans.ttf, chars: A, sector: 2}
macro: {file: uses_all.vfm, run: always}
screens: [a.vfm]
