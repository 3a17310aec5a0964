module: m202sd16la
bitmaps:
  label: {file: ../../../assets/art/tiny-cup.png, crop: 5x8+0+0}
fonts:
  user:  {size: 5x8, store: user, sheet: "é°=../../../assets/m202sd16la/accents.png"}
screens: {all: m202sd16la.vfm}
