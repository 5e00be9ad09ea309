// The coffee machine on an Uno with the LCD Keypad Shield. `make` writes coffee.h from the scene.
#if __has_include("coffee.h")
#include "coffee.h"
#else
#error "First write coffee.h: in this folder, run make, or vlcd export coffee"
#endif
#include "shield.h"

static coffee_ui ui;

static void on_action(coffee_action action)
{
    if (action == COFFEE_ACTION_BREW) {
        Serial.println(coffee_get_amount(&ui)); // here a real machine would start its pump
    }
}

void setup()
{
    Serial.begin(9600);
    lcd_begin();
    coffee_start(&ui, lcd_command, lcd_data);
    coffee_on_action(&ui, on_action);
}

void loop()
{
    static const coffee_key keys[] = {COFFEE_KEY_RIGHT, COFFEE_KEY_UP, COFFEE_KEY_DOWN,
                                      COFFEE_KEY_BACK /* Left */, COFFEE_KEY_SELECT};
    static uint32_t before_ms = millis();
    uint32_t now_ms = millis();
    coffee_tick(&ui, now_ms - before_ms);
    before_ms = now_ms;
    shield_button button = read_new_press();
    if (button != NO_BUTTON) {
        coffee_press(&ui, keys[button]);
    }
}
