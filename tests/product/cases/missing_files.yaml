bitmaps:
  logo: no.png
fonts:
  body: {file: NoSuchFont.ttf, chars: A}
macro: no.vfm
