# make          builds the display's image and the firmware, in build/
# make flash    writes the image to a module: make flash PORT=/dev/ttyUSB0
MANIFEST = ../../assets/gp1212a02a/product.yaml
OBJECTS = build/display.o build/host.o
PORT ?= /dev/ttyUSB0

all: build/firmware build/crema.vfdimg

# One run makes both files, and lists every picture, font and script that it read in crema.d.
build/crema.vfdimg build/crema.h &: $(MANIFEST)
	mkdir -p build
	vfdflash build $< -o build/crema.vfdimg --header build/crema.h --depfile build/crema.d

build/%.o: ../%.c build/crema.h
	$(CC) $(CPPFLAGS) $(CFLAGS) -Ibuild -MMD -MP -c $< -o $@

build/firmware: $(OBJECTS)
	$(CC) $(LDFLAGS) $^ -o $@

flash: build/crema.vfdimg
	vfdflash write $< --port $(PORT)

clean:
	rm -rf build

.PHONY: all flash clean
-include build/crema.d $(OBJECTS:.o=.d)
