module: m202sd16la
bitmaps:
  logo: tiny.png
  film: {frames: [tiny.png, tiny2.png, tiny2.png], delay: 500ms}
fonts:
  digits: {size: 5x8, glyph: {"1": cell.png}}
  body: {sheet: "Aé=cells.png"}
screens:
  common: m202sd16la-common.vfm
  own: m202sd16la.vfm
