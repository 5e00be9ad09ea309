/* A small immediate-mode toolkit: colours, layout by cutting boxes, text and the mouse. Widgets
 * keep no state: the active one is the one in which the button went down. */
#ifndef VLCD_WINDOW_TOOLKIT_GUI_H
#define VLCD_WINDOW_TOOLKIT_GUI_H

#include "util/clamp.h"
#include "util/message.h"
#include "window/toolkit/draw_list.h"

/* Each colour of text has a contrast of at least 4.5:1 on the backgrounds and on COLOUR_HOVER. */
#define COLOUR_BACKDROP 0xff1b1f25U
#define COLOUR_PANE 0xff13161bU
#define COLOUR_INSET 0xff0c0e12U
#define COLOUR_DIVIDER 0xff272c34U
#define COLOUR_RAISED 0xff232830U
#define COLOUR_HOVER 0xff313843U
#define COLOUR_FAINT 0xff98a2b0U
#define COLOUR_DIM 0xffb1bac7U
#define COLOUR_TEXT 0xffdce2eaU
#define COLOUR_ACCENT 0xff7ab8f0U
#define COLOUR_ACCENT_FILL 0xff1d3045U
#define COLOUR_SELECTION 0xff2b4a6bU
#define COLOUR_OK 0xff8fd07aU
#define COLOUR_WARNING 0xfff0b860U
#define COLOUR_ERROR 0xfff4857aU
#define COLOUR_ERROR_FILL 0xff402224U

typedef struct mouse_state {
    point at, pressed_at;
    bool inside, down;
    bool dragged; /* moved past a threshold since the button went down */
    uint64_t still_since_ns;
    bool tooltip_dismissed; /* by a click or a key, until the pointer moves */

    /* Events. gui_end() clears them, so only one pass over the panes sees each. */
    bool pressed, released;
    point moved; /* with the button down */
    int wheel;   /* notches away from the user */
} mouse_state;

typedef struct gui_context {
    draw_list *list;
    mouse_state mouse;
    box whole;
    uint64_t wall_ns;
    uint64_t due_ns; /* the wall time at which this frame goes out of date */
    char tooltip[160];
    box tooltip_anchor;

    struct text_field *focus; /* gets all keys; or NULL */
    bool focus_drawn;         /* in this pass: a field that is no longer drawn loses the focus */
    bool focus_next;          /* Tab was pressed: the next field that is drawn gets the focus */
    bool focus_wrapped;       /* and a pass has ended since */
} gui_context;

/* Each removes a strip from a box and returns the strip. */
box cut_left(box *from, float width);
box cut_right(box *from, float width);
box cut_top(box *from, float height);
box cut_bottom(box *from, float height);

box inset(box rect, float across, float down);
box centred(box rect, float width, float height);
point centre_of(box rect);
bool box_contains(box rect, point at);
box box_overlap(box a, box b);

void gui_begin(gui_context *gui, uint64_t wall_ns);
/* Draws the tooltip, and clears the mouse's events. */
void gui_end(gui_context *gui);
/* Each asks for another frame: at a wall time, or as soon as can be. */
void gui_redraw_at(gui_context *gui, uint64_t wall_ns);
void gui_redraw(gui_context *gui);

bool gui_hovered(const gui_context *gui, box rect);
bool gui_held(const gui_context *gui, box rect);
bool gui_clicked(const gui_context *gui, box rect);
/* Whether the button has just gone down there, or has moved since it did. */
bool gui_dragged(const gui_context *gui, box rect);
int gui_wheel(const gui_context *gui, box rect);
/* The same, and nothing else gets the notches: for a control inside a scrolling area. */
int gui_take_wheel(gui_context *gui, box rect);
void gui_tooltip(gui_context *gui, box rect, const char *format, ...) PRINTF_LIKE(3, 4);

typedef enum gui_align { GUI_LEFT, GUI_CENTRE, GUI_RIGHT } gui_align;

typedef struct text_style {
    font_id font;
    uint32_t colour;
    gui_align align;
} text_style;

/* One line, cut short if it does not fit. Returns its width. */
float gui_text(gui_context *gui, box rect, text_style style, const char *format, ...)
    PRINTF_LIKE(4, 5);
float gui_text_width(gui_context *gui, font_id font, const char *text);

/* As many lines as fit, broken between words and centred from top to bottom. */
void gui_paragraph(gui_context *gui, box rect, text_style style, float line_height,
                   const char *text);
int gui_paragraph_lines(gui_context *gui, font_id font, float width, const char *text);

/* Cuts the space for all the lines from the top of *rest. Unless it `draws`, that is all it does.
 */
void gui_cut_paragraph(gui_context *gui, box *rest, bool draws, text_style style, float line_height,
                       const char *text);

/* A filled box with a thin border. */
void gui_card(gui_context *gui, box rect, float radius, uint32_t fill, uint32_t edge);
void gui_disc(gui_context *gui, point centre, float radius, uint32_t colour);
/* Points along `toward`, whose length is half the arrow's. */
void gui_arrow(gui_context *gui, point centre, point toward, uint32_t colour);

/* Draws a button's background, and returns whether it was clicked. If `idle_colour` is 0, it shows
 * only under the pointer. */
bool gui_button(gui_context *gui, box rect, uint32_t idle_colour);

/* A button with a label, highlighted while it is `on`. */
bool gui_label_button(gui_context *gui, box rect, bool on, const char *label);
float gui_label_button_width(gui_context *gui, const char *label);
/* A cross, which closes or removes something. */
bool gui_cross_button(gui_context *gui, box rect);

/* Returns whether the user has just set *fraction. */
bool gui_slider(gui_context *gui, box rect, float *fraction);

#endif
