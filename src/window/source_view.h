/* The state of the source pane: a call chain, and the text around one of its frames. */
#ifndef VLCD_WINDOW_SOURCE_VIEW_H
#define VLCD_WINDOW_SOURCE_VIEW_H

#include "machine/call_chain.h"
#include "session/build_state.h"
#include "window/toolkit/scroll_area.h"

enum { SOURCE_VIEW_LINES = 201, SOURCE_VIEW_LINE_BYTES = 256 };

/* Starts as {0}. */
typedef struct source_view {
    call_chain chain;
    chain_frames frames;
    size_t selected; /* a frame */

    path_text path;       /* of the selected frame's file */
    message_text problem; /* why there are no lines, or why they may be the wrong ones; or "" */
    unsigned first_line, line_count;
    char lines[SOURCE_VIEW_LINES][SOURCE_VIEW_LINE_BYTES]; /* printable, with tabs expanded */

    scroll_area text_scroll, chain_scroll;
    bool must_centre;       /* the selected line and frame, at the next pass */
    uint64_t chosen_ns;     /* the playhead when the user last chose a chain */
    bool just_chosen;       /* and the snapshot is from before the seek that went with that */
    uint64_t source_number; /* of the session's source that all this is from */
    string_id crash;        /* the latest that the pane was opened for */
    bool is_built;          /* the sketch was, in the last pass */
    bool was_emptied;       /* for a new build, and stays so until the user chooses a line */
} source_view;

/* Selects the user's own line. */
void source_view_open(source_view *view, call_chain chain, const build_state *build);

/* Reads the frame's file, unless the chain is only a label. */
void source_view_select(source_view *view, size_t frame, const build_state *build);

#endif
