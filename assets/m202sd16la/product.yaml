# Crema on the M202SD16LA, whose 20x2 cells share 8 user glyphs between fonts and pictures.
module: m202sd16la

bitmaps:
  cup: ../art/tiny-cup.png

# What the scripts print beyond ASCII, drawn dot by dot.
fonts:
  accents:
    size: 5x8
    sheet: "é°=accents.png"

screens:
  welcome: welcome.vfm
