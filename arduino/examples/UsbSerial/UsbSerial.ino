/* Counts presses of the window's Up and Down buttons, over the USB cable. Upload it, then run
 *
 *     vlcd listen --serial /dev/ttyACM0
 */
#include <VirtualLcd.h>

VirtualLcd lcd(Serial);

const uint8_t arrows[8] = {0x04, 0x0e, 0x1f, 0x00, 0x1f, 0x0e, 0x04, 0x00};
int count = 0;
uint8_t heldBefore = 0;

void showCount()
{
    lcd.setCursor(0, 1);
    lcd.write(byte(0));
    lcd.print(" Count ");
    lcd.print(count);
    lcd.print(' ');
}

void setup()
{
    Serial.begin(115200);
    while (!Serial) {
        /* A board with native USB waits here for vlcd to open the port. */
    }
    lcd.begin(16, 2);
    lcd.createChar(0, arrows);
    lcd.home();
    lcd.print("Hello over USB");
    showCount();
}

void loop()
{
    uint8_t held = lcd.keys();
    uint8_t pressed = held & ~heldBefore;
    heldBefore = held;
    if (pressed & (VLCD_KEY_UP | VLCD_KEY_DOWN)) {
        count += pressed & VLCD_KEY_UP ? 1 : -1;
        showCount();
    }
}
