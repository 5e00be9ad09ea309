/* What the firmware has written to its serial port. */
#include "window/workbench.h"

enum { LINE_HEIGHT = 18 };

void serial_pane_draw(workbench *desk, box place)
{
    const console *serial = &desk->seen.serial;
    unsigned newest = console_recall(serial, 0).size > 0 ? 0 : 1;
    uint64_t count = serial->count + 1 - newest;
    unsigned room = (unsigned)clamped(place.height / LINE_HEIGHT, 1, CONSOLE_LINES - 1);
    if (count == 0) {
        ui_text(&desk->kit, place, (text_look){FACE_BODY, INK_FAINT, ALIGN_CENTRE},
                "Under vlcd run, the firmware's serial output shows here");
    }
    for (unsigned back = count < room ? (unsigned)count : room; back-- > 0;) {
        ui_text(&desk->kit, cut_top(&place, LINE_HEIGHT),
                (text_look){FACE_CODE, back == 0 ? INK_TEXT : INK_DIM, ALIGN_LEFT}, "%s",
                console_recall(serial, newest + back).text);
    }
}
