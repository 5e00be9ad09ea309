/* Shortcuts on keyboards other than the US one. */
#include "window/key_names.h"

#include "test.h"

static void assert_chord(SDL_Scancode place, SDL_Keycode code, Uint16 modifiers, bool is_mac,
                         const char *wanted)
{
    key_text chord =
        key_chord((SDL_Keysym){.scancode = place, .sym = code, .mod = modifiers}, is_mac);
    assert_string_equal(chord.text, wanted);
}

TEST(russian_and_greek_letters_are_named_by_their_place)
{
    assert_chord(SDL_SCANCODE_N, 0x442, 0, false, "N");
    assert_chord(SDL_SCANCODE_Z, 0x3b6, KMOD_LCTRL | KMOD_LSHIFT, false, "Ctrl+Shift+Z");
    assert_chord(SDL_SCANCODE_Q, ';', KMOD_LCTRL, false, "Ctrl+Q");
    assert_chord(SDL_SCANCODE_LEFTBRACKET, 0x445, 0, false, "[");
    assert_chord(SDL_SCANCODE_PERIOD, 0x44e, KMOD_LSHIFT, false, ">");
}

TEST(latin_layouts_keep_their_own_letters_and_symbols)
{
    assert_chord(SDL_SCANCODE_Q, 'a', 0, false, "A");
    assert_chord(SDL_SCANCODE_M, ',', 0, false, "");
    assert_chord(SDL_SCANCODE_PAGEDOWN, SDLK_PAGEDOWN, 0, false, "PageDown");
}

TEST(cmd_is_ctrl_only_on_a_mac)
{
    assert_chord(SDL_SCANCODE_C, 'c', KMOD_LGUI, true, "Ctrl+C");
    assert_chord(SDL_SCANCODE_C, 'c', KMOD_LGUI, false, "");
}

TEST(ctrl_makes_a_command_and_altgr_does_not)
{
    assert_true(key_is_command((SDL_Keysym){.sym = 0x449, .mod = KMOD_LCTRL}));
    assert_true(key_is_command((SDL_Keysym){.sym = 0x449, .mod = KMOD_RCTRL | KMOD_LSHIFT}));
    assert_false(key_is_command((SDL_Keysym){.sym = 0x449, .mod = KMOD_LSHIFT}));
    assert_false(key_is_command((SDL_Keysym){.sym = 'q', .mod = KMOD_MODE}));
    assert_false(key_is_command((SDL_Keysym){.sym = 'q', .mod = KMOD_LCTRL | KMOD_RALT}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(russian_and_greek_letters_are_named_by_their_place),
        cmocka_unit_test(latin_layouts_keep_their_own_letters_and_symbols),
        cmocka_unit_test(cmd_is_ctrl_only_on_a_mac),
        cmocka_unit_test(ctrl_makes_a_command_and_altgr_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
