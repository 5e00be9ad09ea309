#include "formats/keys.h"

#include "base/units.h"

const char *const key_names[KEY_COUNT] = {"up", "down", "left", "right", "select", "back"};

bool key_parse(const char *name, key *button, problem *why)
{
    for (key candidate = 0; candidate < KEY_COUNT; candidate++) {
        if (same_word(name, key_names[candidate])) {
            *button = candidate;
            return true;
        }
    }
    problem_unknown(why, "button", name, key_names, KEY_COUNT, sizeof key_names[0]);
    return false;
}
