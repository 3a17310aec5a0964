# Crema as a line writes it, with each unit's serial number in the boot screen.
module: gp1212a02a

bitmaps:
  logo: {file: ../art/logo.png, ys: 4}

macro: {file: serial.vfm, run: boot}
