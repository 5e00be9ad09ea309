/* Draws what marks times in the waveform pane: the ruler, the playhead, measurements and limits. */
#ifndef VLCD_WINDOW_PANES_WAVEFORM_MARKS_H
#define VLCD_WINDOW_PANES_WAVEFORM_MARKS_H

#include "waveform/edges.h"
#include "window/panes/panes.h"

enum { WAVE_RULER_HEIGHT = 17, WAVE_LIMIT_HEIGHT = 15 };

typedef struct wave_row {
    const char *name;
    uint32_t lines;
    box rect;
} wave_row;

/* What one pass needs, read under the session's lock. All boxes are right of the names. */
typedef struct wave_layout {
    box plot, ruler, transfers, board_bytes, limits;
    wave_row rows[WAVE_SIGNAL_COUNT + 1];
    size_t row_count;
    uint32_t signals, made_up;
    const wave_row *hovered; /* or NULL */
    bool has_edge[2];        /* in that row, before and after the pointer */
    uint64_t edge_ns[2];
} wave_layout;

float wave_x_of(const app_state *app, const wave_layout *layout, uint64_t time_ns);
void wave_draw_ruler(app_state *app, const wave_layout *layout);
void wave_draw_interval(app_state *app, const wave_layout *layout, box row, uint64_t from_ns,
                        uint64_t to_ns, uint32_t colour, const char *text);
void wave_draw_finding(app_state *app, const wave_layout *layout);
void wave_draw_markers(app_state *app, const wave_layout *layout);
void wave_draw_playhead(app_state *app, const wave_layout *layout);

#endif
