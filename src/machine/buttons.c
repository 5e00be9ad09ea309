#include "machine/buttons.h"

#include "util/name_table.h"
#include "util/string_util.h"

const char *const button_names[BUTTON_COUNT] = {"up", "down", "left", "right", "select", "back"};

int button_find(const char *name)
{
    for (int button = 0; button < BUTTON_COUNT; button++) {
        if (same_word(name, button_names[button])) {
            return button;
        }
    }
    return -1;
}

bool button_parse(const char *name, button_id *button, message_text *error)
{
    size_t index = 0;
    bool known = name_find_any_case(NAME_TABLE(button_names), "button", name, &index, error);
    *button = (button_id)index;
    return known;
}
