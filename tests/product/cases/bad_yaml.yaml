bitmaps:
  logo: {file: a.png
fonts:
