# make builds the image, and the firmware for this computer, in build/.
build/amplifier: amplifier.c host.c build/assets.c amplifier.h build/assets.h
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -Ibuild $(filter %.c,$^) -o $@

build/amplifier.vfdimg build/assets.h build/assets.c &: product.yaml
	mkdir -p build
	vfdflash build $< -o build/amplifier.vfdimg --header build/assets.h --source build/assets.c \
		--depfile build/assets.d

clean:
	rm -rf build

.PHONY: clean
-include build/assets.d
