# Crema on the 160x32 GP1232A02A. It has no flash, so the pictures go into the header.
module: gp1232a02a

bitmaps:
  logo: {file: ../art/logo.png, ys: 4}
  cup:  ../art/cup.png

fonts:
  digits:  {file: DejaVuSansMono-Bold.ttf, size: 16x32, pixel-size: 27, chars: "0123456789°C"}
  # Only user glyphs can join the built-in font in a text that scrolls.
  accents: {file: DejaVuSansMono.ttf, chars: "é", pixel-size: 13, baseline: 13, store: user}

screens:
  welcome: welcome.vfm
  ready:   ready.vfm
