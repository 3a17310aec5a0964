# make assets   generates assets.h and assets.c beside the sketch, which is all that the IDE needs
# make          also builds build/volume.hex for an Uno, with Debian's arduino-core-avr
ARDUINO ?= /usr/share/arduino/hardware/arduino/avr
CORE = $(ARDUINO)/cores/arduino

FLAGS = -mmcu=atmega328p -DF_CPU=16000000L -Os -ffunction-sections -fdata-sections \
	-I$(CORE) -I$(ARDUINO)/variants/standard -I$(ARDUINO)/libraries/EEPROM/src
# The float.h of avr-gcc 5 lacks DECIMAL_DIG in C++, and the core needs it.
CXX_FLAGS = $(FLAGS) -std=gnu++11 -fno-exceptions -fno-threadsafe-statics -DDECIMAL_DIG=__DECIMAL_DIG__
CORE_OBJECTS = $(addprefix build/,$(addsuffix .o,main HardwareSerial HardwareSerial0 Print abi hooks \
	wiring wiring_analog wiring_digital WMath))

build/volume.hex: build/volume.elf
	avr-objcopy -O ihex -R .eeprom $< $@

build/volume.elf: build/volume.o build/assets.o $(CORE_OBJECTS)
	avr-gcc -mmcu=atmega328p -Wl,--gc-sections $^ -o $@

assets: assets.h

assets.h assets.c &: product.yaml | build
	vfdflash build $< --header assets.h --source assets.c --installer --depfile build/assets.d

build/volume.o: volume.ino assets.h
	avr-g++ $(CXX_FLAGS) -Wall -x c++ -c $< -o $@

build/assets.o: assets.c assets.h
	avr-gcc $(FLAGS) -Wall -c $< -o $@

build/%.o: $(CORE)/%.c | build
	avr-gcc $(FLAGS) -c $< -o $@

build/%.o: $(CORE)/%.cpp | build
	avr-g++ $(CXX_FLAGS) -c $< -o $@

build:
	mkdir build

clean:
	rm -rf build assets.h assets.c

.PHONY: assets clean
-include build/assets.d
