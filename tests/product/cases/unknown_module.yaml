module: gp1212
