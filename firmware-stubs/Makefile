BUILD ?= build
ARM_CC ?= arm-none-eabi-gcc
SOURCES := $(wildcard src/*.c)
HEADERS := $(wildcard src/*.h)
STRICT := -std=c99 -pedantic -Wall -Wextra -Wconversion -Wdouble-promotion -Wshadow -Wmissing-prototypes -Werror -Isrc
CFLAGS ?= -O2

.PHONY: all host cortex-m4 format-check
all: host cortex-m4
host: $(BUILD)/stub
cortex-m4: $(BUILD)/stub.elf

$(BUILD)/stub: $(SOURCES) $(HEADERS) ports/host.c
	mkdir -p $(BUILD)
	$(CC) $(STRICT) $(CFLAGS) $(filter %.c,$^) -lm -o $@

$(BUILD)/stub.elf: $(SOURCES) $(HEADERS) ports/mps2_an386.c ports/mps2_an386.ld
	mkdir -p $(BUILD)
	$(ARM_CC) $(STRICT) -O2 -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -nostartfiles \
		-Wl,--gc-sections,--fatal-warnings -T ports/mps2_an386.ld $(filter %.c,$^) -lm -o $@

format-check:
	clang-format --dry-run --Werror $(SOURCES) $(HEADERS) $(wildcard ports/*.c)
