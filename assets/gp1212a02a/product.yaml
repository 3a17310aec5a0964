# Crema, an invented espresso machine, on the 256x64 GP1212A02A.
module: gp1212a02a

bitmaps:
  logo:    {file: ../art/logo.png, ys: 4}
  steam:   ../art/steam.gif
  cup:     ../art/cup.png
  bean:    ../art/bean.png
  drop:    ../art/drop.png
  warning: ../art/warning.png
  motto:   {text: "Un buon caffè, ogni mattina", font: DejaVuSans.ttf, ys: 2}

fonts:
  digits: {file: DejaVuSansMono-Bold.ttf, size: 16x32, pixel-size: 27, chars: "0123456789:°C"}
  body:   {file: DejaVuSansMono.ttf, size: 8x16, range: "U+20-U+7E, U+B0, U+C0-U+FF", store: sector}
  title:  {file: DejaVuSans-Bold.ttf, height: 16, range: U+20-U+7E}

messages:
  ui: {file: messages.csv, font: DejaVuSans.ttf, ys: 3}

macro: {file: boot.vfm, run: boot}

screens:
  refill:  refill.vfm
  served:  served.vfm
  standby: standby.vfm
