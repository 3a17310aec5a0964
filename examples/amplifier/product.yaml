# An invented hi-fi amplifier on the 256x64 GP1212A02A.
module: gp1212a02a

bitmaps:
  scale: scale.png

# The messages and the values share a size and a baseline, because they stand side by side.
messages:
  ui: {file: messages.csv, font: DejaVuSans-Bold.ttf, ys: 2, pixel-size: 12, baseline: 12}

fonts:
  value:
    file: DejaVuSans-Bold.ttf
    height: 16
    pixel-size: 12
    baseline: 12
    chars: "0123456789+−. dB"
  title:
    file: DejaVuSerif.ttf
    height: 24
    range: "U+20-U+7E, U+C0-U+17F, U+401, U+410-U+44F, U+451, U+2013, U+2019"

screens:
  playing: playing.vfm
  menu: menu.vfm
