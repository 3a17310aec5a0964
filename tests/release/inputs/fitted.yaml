# The dots of these assets may improve. Their sizes and cells may not change.
bitmaps:
  auto: veil.png
  otsu: {file: ramp.png, threshold: auto}
  shrunk: {file: logo.png, ys: 1}
  contained: {file: logo.png, ys: 4, fit: contain}
  covered: {file: logo.png, ys: 2, width: 40, fit: cover}
  stretched: {file: logo.png, ys: 3, width: 50, fit: stretch}
  steam: steam.gif
  label: {text: "Grüß Gott", font: DejaVuSans.ttf, ys: 3, width: 120, align: center, sector: 2, address: 16, share: false}
  styled: {text: Hi, font: DejaVuSans.ttf, width: 40, fallback: DejaVuSansMono.ttf, face: 0, bold: true, pixel-size: 12, baseline: 12, hinting: freetype}
fonts:
  plain: {file: DejaVuSansMono.ttf, size: 16x32, chars: "01:"}
  styled: {file: DejaVuSansMono.ttf, chars: "ab", face: 0, bold: true, pixel-size: 12, baseline: 12, hinting: font}
  mixed: {file: DejaVuSansMono.ttf, size: 16x16, chars: "A水\U0010FFF0", fallback: [VL-Gothic-Regular.ttf], skip-missing: true}
  heavy: {file: Inter.var.ttf, size: 12x24, chars: "xy", weight: bold, store: sector}
