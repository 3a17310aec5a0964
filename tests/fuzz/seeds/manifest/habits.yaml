module: gp1232a02a
fonts:
  a: {file: a.ttf, range: U+30-U+39,U+41-U+43}
  b: {file: a.ttf, size: 0x8, chars: 0-9}
bitmaps:
  cup: art\cup.png
