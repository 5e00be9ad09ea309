/* A settings menu. Up and Down pick a setting; Left, Right and Select change it. */
#include <string.h>

#include "board.h"
#include "lcd.h"

enum { POLL_US = 20000 }; /* longer than a contact bounces */

enum { MODE, TARGET, FAN, LIGHT, SETTINGS };
enum { MAX_CHOICES = 5 };

static struct setting {
    const char *name;
    uint8_t choice, count;
    const char *choices[MAX_CHOICES];
} settings[SETTINGS] = {
    [MODE] = {"Mode", 0, 3, {"Heat", "Cool", "Off"}},
    /* Octal 337 is the ROM's degree sign. */
    [TARGET] = {"Target", 2, 5, {"18\337C", "19\337C", "20\337C", "21\337C", "22\337C"}},
    [FAN] = {"Fan", 0, 3, {"Auto", "Low", "High"}},
    [LIGHT] = {"Backlight", 1, 2, {"Off", "On"}},
};

static uint8_t current;

static void draw(void)
{
    for (unsigned row = 0; row < LCD_ROWS; row++) {
        const struct setting *shown = &settings[current - current % LCD_ROWS + row];
        const char *value = shown->choices[shown->choice];
        char text[LCD_COLUMNS + 1] = "";
        memset(text, ' ', LCD_COLUMNS);
        text[0] = shown == &settings[current] ? '>' : ' ';
        for (size_t i = 0; shown->name[i]; i++) {
            text[1 + i] = shown->name[i];
        }
        memcpy(text + LCD_COLUMNS - strlen(value), value, strlen(value) + 1);
        lcd_write_row((uint8_t)row, text);
    }
    board_set_backlight(settings[LIGHT].choice != 0);
}

static uint8_t step(uint8_t index, bool forward, uint8_t count)
{
    return (uint8_t)((index + (forward ? 1 : count - 1)) % count);
}

static void press(button which)
{
    struct setting *chosen = &settings[current];
    if (which == BUTTON_UP || which == BUTTON_DOWN) {
        current = step(current, which == BUTTON_DOWN, SETTINGS);
    } else {
        chosen->choice = step(chosen->choice, which != BUTTON_LEFT, chosen->count);
    }
}

int main(void)
{
    board_init();
    lcd_init();
    draw();
    for (button before = BUTTON_NONE;;) {
        button held = board_button();
        if (held != before && held != BUTTON_NONE) {
            press(held);
            draw();
        }
        before = held;
        board_delay_us(POLL_US);
    }
}
