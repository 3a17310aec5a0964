module: gp1232a02a
bitmaps: {cup: cup.png, steam: steam.gif, strip: {file: cup.png, ys: 1, width: 300}}
fonts:
  digits: {size: 8x16, sheet: "1é=cup.png"}
  body:   {size: 8x16, sheet: "1é=cup.png", store: sector}
  title:  {height: 16, glyph: {"1": cup.png, é: tiny-cup.png}}
  icons:  {size: 16x16, glyph: "☕=cup.png"}
