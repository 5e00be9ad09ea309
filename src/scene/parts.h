/* The keys of a step that draw text, and what all drawing shares. */
#ifndef VLCD_SCENE_PARTS_H
#define VLCD_SCENE_PARTS_H

#include "scene/markup.h"

/* A drawing while it is made. */
typedef struct drawing {
    stage *set;
    const cue *what;
    field where; /* fitted to the glass */
    patch changes;
} drawing;

/* Starts an empty drawing in the cue's field, which must be on the glass. */
bool drawing_open(drawing *page, stage *set, const cue *what, problem *why);

/* Narrows the field to `length` cells, as it is aligned. A field that was given a width is blanked
 * first. Fails if they do not fit. */
bool drawing_align(drawing *page, size_t length, problem *why);

/* Rows and columns count within the field. */
void drawing_put(drawing *page, unsigned row, unsigned column, scene_cell cell);

bool drawing_show(const drawing *page, problem *why);

/* Waits from one frame to the next. False if the rest must be given up. */
bool drawing_rest(const drawing *page);

bool lines_read(const scene *script, cue *out, problem *why);
bool lines_run(stage *set, const cue *what, problem *why);

bool text_read(const scene *script, cue *out, problem *why);
bool text_run(stage *set, const cue *what, problem *why);

bool type_read(const scene *script, cue *out, problem *why);
bool type_run(stage *set, const cue *what, problem *why);

bool marquee_read(const scene *script, cue *out, problem *why);
bool marquee_run(stage *set, const cue *what, problem *why);

#endif
