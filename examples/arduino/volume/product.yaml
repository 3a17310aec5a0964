module: gp1212a02a

fonts:
  digits: {file: DejaVuSans-Bold.ttf, height: 32, chars: "0123456789%"}

screens:
  volume: volume.vfm
