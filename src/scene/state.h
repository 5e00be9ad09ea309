/* What a prototype remembers: its screen, its language and its variables. */
#ifndef VLCD_SCENE_STATE_H
#define VLCD_SCENE_STATE_H

#include "scene/scene.h"

enum {
    SCENE_MAX_VARS = 63,
    SCENE_MAX_VAR_NAME = 32, /* also of a text, a language and an action */
    SCENE_MAX_CHOICES = 100,
    SCENE_MAX_DECIMALS = 4,
    SCENE_MAX_VALUE = 999999999, /* of a number, without its decimal point */
    SCENE_MAX_LANGUAGES = 32
};

/* Inputs that a scene takes besides its variables, which go by their own names. */
#define SCENE_INPUT_SCREEN "scene.screen"
#define SCENE_INPUT_LANGUAGE "scene.language"

/* The comment gives the meaning of a variable's int32_t value. */
typedef enum var_kind {
    VAR_NUMBER, /* without its decimal point: 21.5 with one decimal is 215 */
    VAR_CHOICE, /* an index into `choices` */
    VAR_TEXT    /* a string_id, of printable ASCII */
} var_kind;

typedef struct scene_var {
    const char *name;
    const cJSON *node;
    var_kind kind;
    int32_t initial;
    int32_t min, max, step; /* for a choice: 0, the last index, and 1 */
    unsigned decimals;
    const cJSON **choices; /* strings, which may name glyphs and texts */
    unsigned length;       /* the most characters of a text */
} scene_var;

typedef struct scene_state {
    int32_t screen; /* an index, or -1 before any has been entered */
    int32_t language;
    int32_t values[SCENE_MAX_VARS];
} scene_state;

/* Each list is in file order, and gives NULL past its last. */
const char *scene_screen_name(const scene_script *scene, size_t index);
const char *scene_language_name(const scene_script *scene, size_t index);
const scene_var *scene_var_at(const scene_script *scene, size_t index);

/* A choice as it reads in a language: its {text} names are replaced, and glyphs keep theirs. */
message_text scene_translate(const scene_script *scene, size_t language, const char *choice);
/* The dots of a glyph's first frame, or NULL if no glyph has that name. */
const uint8_t *scene_glyph_rows(const scene_script *scene, const char *name, size_t size);

/* Whether any link names an action. */
bool scene_has_actions(const scene_script *scene);

/* Chooses the language that the scene starts in. Call it before the scene is played. */
bool scene_set_language(scene_script *scene, const char *name, message_text *error);

/* A change of state from outside the scene, as a press is. */
typedef struct scene_change {
    enum { CHANGE_VAR, CHANGE_SCREEN, CHANGE_LANGUAGE } kind;
    uint32_t index; /* of the variable, screen or language */
    int32_t value;  /* of the variable */
} scene_change;

/* From an input's name and value. "" (two quotes) is an empty text. */
bool scene_parse_change(const scene_script *scene, const char *name, const char *value,
                        scene_change *change, message_text *error);

typedef struct var_text {
    char text[256];
} var_text;

/* A value as it is written in the file and for --set: 21.5, Yes. */
var_text var_format(const scene_var *var, int32_t value);
bool var_parse(const scene_var *var, const char *text, int32_t *value, message_text *error);

#endif
