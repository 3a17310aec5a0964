module: m202sd16la
bitmaps: {cup: tiny-cup.png, steam: {file: tiny-cup.png, sheet: 5x8}}
fonts:
  digits: {size: 5x8, sheet: "1é=tiny-cup.png"}
  body:   {size: 5x8, sheet: "1é=tiny-cup.png", store: sector}
