# Crema on the 256x64 GP1219A01A. It has no flash and no font, so all of this goes into the header.
module: gp1219a01a

bitmaps:
  logo:  {file: ../art/logo.png, ys: 4}
  steam: ../art/steam.gif
  cup:   ../art/cup.png

fonts:
  digits: {file: DejaVuSansMono-Bold.ttf, size: 16x32, pixel-size: 27, chars: "0123456789°C"}
  body:   {file: DejaVuSansMono.ttf, size: 8x16, range: "U+20-U+7E, U+E0-U+FF"}

screens:
  welcome: welcome.vfm
