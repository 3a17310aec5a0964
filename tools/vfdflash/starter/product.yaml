# What goes on the display. `make` builds it; `man vfdflash-manifest` lists the keys.
module: {module}

bitmaps:
  logo: {file: logo.png, height: {height}}    # or an SVG, JPEG, GIF, WebP or BMP
  # spinner: spinner.gif
  # hello: {text: "Grüß Gott", font: DejaVuSans.ttf, ys: 2}

# A font with no `chars` holds what the scripts print in it.
# fonts:
#   symbols: {file: DejaVuSansMono.ttf, chars: "°€→"}

{scripts}
