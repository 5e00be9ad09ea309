/* Scenes: JSON scripts that compile to ordinary bus ops. */
#ifndef VLCD_SCENE_SCENE_H
#define VLCD_SCENE_SCENE_H

#include "config/hardware.h"
#include "machine/buttons.h"

/* A scene that has been parsed and checked. It does not depend on a module; see scene/player.h. */
typedef struct scene_script scene_script;

enum { SCENE_MAX_SCREENSHOTS = 1000 };

/* The state of the module at one point in a scene. */
typedef struct scene_screenshot {
    char name[64];
    device lcd;
} scene_screenshot;

enum { SCENE_MAX_PROBLEMS = 100 };

/* Different messages, in the order in which they were found. Starts as {0}. */
typedef struct problem_list {
    message_text items[SCENE_MAX_PROBLEMS];
    size_t count;
} problem_list;

/* Ignores a message that is there already. False if the list is full. */
bool problem_list_add(problem_list *list, const message_text *message);

/* The names of the built-in demos; NULL past the last. */
const char *scene_builtin(size_t index);

/* By path, or else by the name of a demo. */
scene_script *scene_open(const char *name, message_text *error);
/* The same, but it goes on after an error where it can, and lists them all. A scene that it returns
 * with errors lacks the parts that had them. */
scene_script *scene_open_listing_errors(const char *name, problem_list *errors);
scene_script *scene_open_memory(const char *name, const void *data, size_t size,
                                message_text *error);
/* A scene of one screen, for `vlcd show`. Errors name the line, not a JSON path. */
scene_script *scene_of_lines(const char *const *lines, size_t count, message_text *error);
void scene_free(scene_script *scene);

const char *scene_title(const scene_script *scene); /* or "" */
const lcd_settings *scene_settings(const scene_script *scene);
bool scene_has_screens(const scene_script *scene);

/* Captures each named screen, run from power-on. With no screens, captures each distinct picture at
 * the end of a step, as step-N. Release *screenshots with free(). */
bool scene_screenshots(const scene_script *scene, const lcd_hardware *hardware,
                       scene_screenshot **screenshots, size_t *count, message_text *error);

#endif
