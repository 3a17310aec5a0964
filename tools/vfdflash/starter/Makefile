# make          builds the image, the header for firmware, and a preview
# make flash    puts it on a module: make flash PORT=/dev/ttyUSB0
PORT ?= {port}

all: product.vfdimg assets.h preview.png

product.vfdimg assets.h &: product.yaml
	vfdflash build $< -o product.vfdimg --header assets.h --depfile product.d

preview.png: product.vfdimg
	vfdflash preview $< -o $@

flash: product.vfdimg
	{flash} --port $(PORT)

clean:
	rm -f product.vfdimg product.d assets.h preview.png

.PHONY: all flash clean
-include product.d
