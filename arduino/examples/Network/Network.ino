/* Shows the uptime of an ESP32 or ESP8266 over Wi-Fi. Fill in the three names, and on the PC run
 *
 *     vlcd listen --bind 0.0.0.0
 *
 * With Ethernet, the connection is an EthernetClient and the rest is the same.
 */
#include <VirtualLcd.h>
#ifdef ESP8266
#include <ESP8266WiFi.h>
#else
#include <WiFi.h>
#endif

const char *const network = "your network";
const char *const password = "its password";
const char *const pc = "your-pc.local";

WiFiClient connection;
VirtualLcd lcd(connection);

void setup()
{
    WiFi.begin(network, password);
}

void loop()
{
    if (!connection.connected() && connection.connect(pc, 2425)) {
        lcd.begin(16, 2);
        lcd.print("Hello over Wi-Fi");
    }
    lcd.setCursor(0, 1);
    lcd.print(millis() / 1000);
    lcd.print(" s");
    delay(200);
}
