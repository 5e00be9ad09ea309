/* The keys of a step that draw text, and what all drawing shares. */
#ifndef VLCD_SCENE_PARTS_H
#define VLCD_SCENE_PARTS_H

#include "scene/markup.h"

/* A drawing while it is made. */
typedef struct sketch {
    stage *set;
    const action *what;
    field where; /* fitted to the glass */
    patch changes;
} sketch;

/* Starts an empty drawing in the action's field, which must be on the glass. */
bool sketch_open(sketch *page, stage *set, const action *what, problem *why);

/* Narrows the field to `length` cells, as it is aligned. A field that was given a width is blanked
 * first. Fails if they do not fit. */
bool sketch_align(sketch *page, size_t length, problem *why);

/* Rows and columns count within the field. */
void sketch_put(sketch *page, unsigned row, unsigned column, scene_cell cell);

bool sketch_show(const sketch *page, problem *why);

/* Waits from one frame to the next. False if the rest must be given up. */
bool sketch_rest(const sketch *page);

bool lines_read(const scene *script, action *out, problem *why);
bool lines_run(stage *set, const action *what, problem *why);

bool text_read(const scene *script, action *out, problem *why);
bool text_run(stage *set, const action *what, problem *why);

bool type_read(const scene *script, action *out, problem *why);
bool type_run(stage *set, const action *what, problem *why);

bool marquee_read(const scene *script, action *out, problem *why);
bool marquee_run(stage *set, const action *what, problem *why);

#endif
