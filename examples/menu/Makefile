# The menu for an Arduino Uno with the LCD Keypad Shield. CMake builds the PC's, as vlcd-menu.
CC = avr-gcc
CFLAGS = -std=c99 -Os -mmcu=atmega328p -DF_CPU=16000000UL -Wall -Wextra

menu.hex: menu.elf
	avr-objcopy -O ihex -R .eeprom $< $@

menu.elf: menu.c lcd.c board_uno.c lcd.h board.h
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^)

clean:
	rm -f menu.elf menu.hex

.PHONY: clean
