# `make run` shows the display. Edit keypad.c and `make` again, and the MCU restarts.
VLCD ?= vlcd
CFLAGS = -mmcu=atmega328p -DF_CPU=16000000UL -std=gnu11 -Os -Wall -Wextra

keypad.elf: keypad.c
	avr-gcc $(CFLAGS) -o $@ $<

run: keypad.elf
	$(VLCD) run $<

test: keypad.elf
	$(VLCD) run $< --headless --until 2s --press down@500ms --wait-for 'Light 80%'

clean:
	rm -f keypad.elf

.PHONY: run test clean
