module: gp1212a02a
sector-count: 3
bitmaps:
  logo: logo.png
  my logo: {file: a.png, sector: 2, address: 0x1000, share: false}
  film: {frames: [a.png, b.png, b.png], delay: 500ms}
  walk: {file: sheet.png, sheet: 16x16, pick: 2-3}
  steam: {file: steam.gif, ink: light, pick: 1-2}
  strip: strip.png
  placed: {file: logo.png, ys: 3, width: 32, fit: none, align: bottom-right}
  turned: {file: logo.png, crop: 16x8+2+3, rotate: 90, flip: horizontal}
  trimmed: {file: margins.png, trim: true, invert: true}
  light: &ramp {file: ramp.png, ink: light, threshold: 100, thin-lines: drop}
  dark: {<<: *ramp, ink: dark}
  alpha: {file: veil.png, ink: alpha}
  bayer: {file: ramp.png, dither: bayer}
  atkinson: {file: ramp.png, dither: atkinson}
  floyd: {file: ramp.png, dither: floyd-steinberg}
fonts:
  digits: {file: spleen-8x16.pcf.gz, size: 8x16, store: user, chars: "12é", map: {é: 0xA1}}
  body:
    file: spleen-8x16.pcf.gz
    store: sector
    range: [U+41-U+43, "U+22,U+5C"]
    chars-from: chars-1252.txt
    encoding: windows-1252
    sector: 3
    share: false
  icons: {size: 16x16, glyph: {"☕": a.png}, sheet: "★☆♥=sheet.png"}
macro: {file: gp1212a02a-boot.vfm, run: boot}
screens:
  common: common.vfm
  own: gp1212a02a.vfm
  latin: {file: latin-1252.vfm, encoding: windows-1252}
