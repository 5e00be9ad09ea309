/* A scene as it is kept between reading and running. Only src/scene includes this. */
#ifndef VLCD_SCENE_SCRIPT_H
#define VLCD_SCENE_SCRIPT_H

#include "scene/scene.h"

enum { SCENE_MAX_STEPS = 1000000, SCENE_MAX_OPS = 8000000, SCENE_MAX_LINE = 4096 };

typedef struct glyph {
    const char *name;
    uint8_t rows[VLCD_CELL_ROWS];
} glyph;

enum { EXPECT_AC, EXPECT_SHIFT, EXPECT_DISPLAY, EXPECT_CURSOR, EXPECT_BLINK, EXPECT_REGISTERS };

typedef struct expectation {
    const cJSON *text;                  /* checked lines, or NULL */
    uint32_t findings;                  /* a set of mistakes that must have been found */
    int8_t registers[EXPECT_REGISTERS]; /* -1 for any value */
} expectation;

typedef struct action action;
typedef struct stage stage;

/* A key that a step may have. */
typedef struct step_key {
    const char *name;
    bool stops; /* it says or does something, so stepping stops there */
    /* Checks out->node. Whatever does not depend on the module is refused here. */
    bool (*read)(const scene *script, action *out, problem *why);
    bool (*run)(stage *set, const action *what, problem *why);
} step_key;

/* One key of one step, checked. */
struct action {
    const step_key *key;
    const cJSON *node; /* the key's value, and the place for errors */
    bool starts_stop;
    union {
        const char *caption;
        uint64_t wait_ns;
        expectation expected;
    };
};

struct scene {
    json_file file; /* owns all the text */
    bool plain;     /* file.root is an array of lines from the command line, with no markup */
    const char *title;
    settings asked;
    bool init;
    glyph *glyphs; /* sorted by name */
    size_t glyph_count;
    action *actions; /* in the order in which they run */
    size_t action_count, action_capacity;
};

/* Puts the place of `node` in front of what `why` holds. */
void scene_locate(const scene *script, const cJSON *node, problem *why);

#define SCENE_FAIL_AT(script, node, why) (scene_locate(script, node, why), false)
#define SCENE_FAIL(script, node, why, ...)                                                         \
    (problem_set(why, __VA_ARGS__), SCENE_FAIL_AT(script, node, why))

/* Appends the actions of an array of steps. */
bool steps_read(scene *script, const cJSON *steps, problem *why);

/* Appends an action that draws an array of lines. */
void steps_add_screen(scene *script, const cJSON *lines);

#endif
