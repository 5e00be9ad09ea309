/* For an Uno with the LCD Keypad Shield: names the button that is held, and up and down dim the
 * backlight. RS is on PB0, E on PB1, DB4-7 on PD4-7, the backlight on PB2 and the keys on ADC0. */
#include <avr/io.h>
#include <stdio.h>
#include <util/delay.h>

enum { RS = 1 << PB0, E = 1 << PB1, BACKLIGHT = 1 << PB2, DATA = 0xf0 };
enum { RIGHT, UP, DOWN, LEFT, SELECT, NONE };

static void send_nibble(uint8_t high_bits)
{
    PORTD = (PORTD & ~DATA) | (high_bits & DATA);
    PORTB |= E;
    _delay_us(1);
    PORTB &= ~E;
    _delay_us(60);
}

static void send(uint8_t rs, uint8_t byte)
{
    PORTB = (PORTB & ~RS) | rs;
    send_nibble(byte);
    send_nibble(byte << 4);
}

static void start_lcd(void)
{
    DDRB |= RS | E;
    DDRD |= DATA;
    _delay_ms(40);
    for (uint8_t i = 0; i < 4; i++) {
        send_nibble(i < 3 ? 0x30 : 0x20); /* 8 bits three times, then 4 */
        _delay_ms(5);
    }
    send(0, 0x28); /* two lines */
    send(0, 0x0c); /* display on */
    send(0, 0x06); /* left to right */
    send(0, 0x01); /* clear */
    _delay_ms(3);
}

static void print(uint8_t row, const char *text)
{
    send(0, row ? 0xc0 : 0x80);
    for (uint8_t column = 0; column < 16; column++) {
        send(RS, *text ? *text++ : ' ');
    }
}

static uint8_t read_button(void)
{
    static const uint16_t below[NONE] = {70, 235, 415, 620, 880};
    ADCSRA |= 1 << ADSC;
    loop_until_bit_is_clear(ADCSRA, ADSC);
    uint8_t button = RIGHT;
    while (button < NONE && ADC >= below[button]) {
        button++;
    }
    return button;
}

int main(void)
{
    static const char *const names[] = {"Right", "Up", "Down", "Left", "Select", "Press a button"};
    ADMUX = 1 << REFS0;
    ADCSRA = 1 << ADEN | 7;
    TCCR1A = 1 << COM1B1 | 1 << WGM10; /* 8-bit PWM, as analogWrite() sets it up */
    TCCR1B = 1 << CS11 | 1 << CS10;
    OCR1B = 255;
    DDRB |= BACKLIGHT;
    start_lcd();

    for (uint8_t fifths = 5, earlier = UINT8_MAX;; _delay_ms(20)) {
        uint8_t button = read_button();
        if (button == earlier) {
            continue;
        }
        earlier = button;
        fifths += (button == UP && fifths < 5) - (button == DOWN && fifths > 0);
        OCR1B = fifths * 51;
        char light[17];
        snprintf(light, sizeof light, "Light %d%%", fifths * 20);
        print(0, names[button]);
        print(1, light);
    }
}
