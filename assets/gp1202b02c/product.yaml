# Crema on the 160x64 GP1202B02C. It has flash but keeps no macro, so the firmware sends screens.
module: gp1202b02c

bitmaps:
  logo:    {file: ../art/logo.png, ys: 4}
  steam:   ../art/steam.gif
  warning: ../art/warning.png

fonts:
  digits:  {file: DejaVuSansMono-Bold.ttf, size: 16x32, pixel-size: 27, chars: "0123456789°C"}
  icons:   {size: 16x16, glyph: {"☕": ../art/cup.png}}

screens:
  welcome: welcome.vfm
  ready:   ready.vfm
  refill:  refill.vfm
