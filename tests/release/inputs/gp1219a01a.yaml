module: gp1219a01a
bitmaps:
  logo: logo.png
  my logo: a.png
  film: {frames: [a.png, b.png, b.png], delay: 500ms}
  strip: strip.png
fonts:
  digits: {file: spleen-8x16.pcf.gz, chars: "12é"}
  body: {file: spleen-8x16.pcf.gz, store: sector, range: "U+41-U+43,U+22,U+5C,U+E9"}
screens:
  common: common.vfm
  own: gp1219a01a.vfm
