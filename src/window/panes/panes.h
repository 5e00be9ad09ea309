/* The panes. Each draws the snapshot into a box, and handles the mouse there. One that takes `box
 * *rest` cuts its own space from that, and none if it has nothing to show. */
#ifndef VLCD_WINDOW_PANES_PANES_H
#define VLCD_WINDOW_PANES_PANES_H

#include "window/app.h"

/* pane_layout.c */

/* Draws all the panes that fit. */
void pane_layout_draw(app_state *app);
/* Whether the controls, or the log and the other tabs, are on the screen. */
bool pane_layout_shows_controls(const app_state *app);
bool pane_layout_shows_log(const app_state *app);
/* Each hides its pane, or brings it up in whatever way the window's size allows. */
void pane_layout_toggle_controls(app_state *app, int unused);
void pane_layout_toggle_log(app_state *app, int unused);
void pane_layout_show_tab(app_state *app, unsigned tab);

/* The bars, and the help */

void top_bar_draw(app_state *app, box rect);
void transport_bar_draw(app_state *app, box rect);
void status_bar_draw(app_state *app, box rect);
void help_dialog_draw(app_state *app);

/* The module, and what is above and below it */

void lcd_pane_draw(app_state *app, box rect);
/* Cuts a row for a hint or an offer from the bottom of *rest. */
box lcd_pane_cut_hint(const app_state *app, box *rest);
void hardware_hints_draw(app_state *app, box *rest);
void parts_offer_draw(app_state *app, box *rest);
void parts_rejected_offer_draw(app_state *app, box *rest);
void script_offer_draw(app_state *app, box *rest);
void build_progress_draw(app_state *app, box rect);
void build_errors_draw(app_state *app, box *rest);

/* notices.c */

/* Call it before each pass over the panes. */
void notices_update(app_state *app);
/* Draws the latest notice if it fits, and returns whether it did. */
bool notices_draw_in_top_bar(app_state *app, box rect);
/* Draws the others. */
void notices_draw(app_state *app, box *rest);
void notices_dismiss(app_state *app);

/* Beside the module */

void controls_pane_draw(app_state *app, box rect);
/* A menu that changes the module, size, ROM, palette, supply, temperature or interface chip. */
void setting_menu_draw(app_state *app, box rect, setting_id setting);
/* Makes a drag or the wheel in `rect` adjust Vo. */
void vo_drag_widget(app_state *app, box rect);
void editor_pane_draw(app_state *app, box rect);

/* The inputs, and the firmware's set-up */

/* Chooses where the keypads go. `shared` is for the top bar, the module and the inputs. */
void inputs_place_keypads(app_state *app, box shared);
/* Draws them if they are beside the module. */
void inputs_keypads_draw(app_state *app, box *rest);
/* The height that shows all of it; 0 if it has nothing to show. */
float inputs_pane_height(app_state *app, float width);
void inputs_pane_draw(app_state *app, box rect);
void part_form_open(app_state *app, part_type type);
float part_form_height(app_state *app, float width);
void part_form_draw(app_state *app, box rect);
/* Restarts the firmware with a part, given as for --part. */
bool parts_add(app_state *app, const char *text, message_text *error);
/* If the firmware could not start because of a part, such as one on a pin that the board lacks:
 * the cause, and the part in *index unless that is NULL. Otherwise NULL. */
const char *parts_rejected(const app_state *app, size_t *index);
void parts_add_button(app_state *app, box rect);
/* If the input belongs to a part, cuts a button that removes it from the right of *title. */
void parts_remove_button(app_state *app, box *title, const char *input);
void setup_menu_button(app_state *app, box rect);
/* The Arduino board that a sketch is built for. */
void board_menu_button(app_state *app, box *rest);
/* Says once for each build why it is not for an Uno. */
void board_announce(app_state *app);
void board_offer_draw(app_state *app, box *rest);

/* The tabs */

void bus_log_pane_draw(app_state *app, box rect);
void waveform_pane_draw(app_state *app, box rect);
void waveform_toolbar_draw(app_state *app, box rest);

void controller_pane_draw(app_state *app, box rect);
/* Links `rect` to a byte of DDRAM: hovering describes it, and with `seeks` a click goes to its last
 * write. Returns whether that byte is hovered, here or in another pane. */
bool ddram_cell_widget(app_state *app, box rect, ddram_cell cell, bool seeks);
/* `Address 0x40, code 0x48, "H"` for the hovered byte. */
message_text describe_hovered_cell(const app_state *app);

void serial_pane_draw(app_state *app, box rect);
/* Copies the selected lines, or all. */
void serial_pane_copy(app_state *app, int unused);

void findings_pane_draw(app_state *app, box rect);
/* For firmware or a client, whose screen may not show what is wrong. */
void findings_offer_draw(app_state *app, box *rest);
/* Offers a finding that explains why the panel is blank. Returns whether there is one. */
bool findings_offer_blank_cause(app_state *app, box *rest);
void findings_badge_draw(app_state *app, box *rest);
uint32_t findings_colour(const finding *found);
/* Pauses at a finding, and shows its message and the bus log. */
void findings_go_to(app_state *app, size_t index);

void source_pane_draw(app_state *app, box rect);
/* Each opens the source pane at a line. If the place is not known, it returns false and does
 * nothing. The op is the one that leads from `position`; call that without the session's lock. */
bool source_show_op(app_state *app, uint64_t position);
bool source_show_chain(app_state *app, call_chain chain); /* such as a finding's `source` */
/* Empties the pane for a new source or build, and opens it at a new crash. Call it before each pass
 * over the panes. */
void source_pane_update(app_state *app);

/* pause_controls.c */

void pause_toggle_findings(app_state *app, int unused);
/* For the cell under the pointer, or else the next that is clicked. */
void pause_toggle_cell(app_state *app, int unused);
/* Marks the cell if its writes pause the run. Returns whether a click has just chosen it. */
bool pause_cell_widget(app_state *app, box rect, unsigned chip, unsigned index);
void pause_menu_button(app_state *app, box *rest);
/* While firmware or a client is paused, a button that goes on from the latest moment. */
void pause_resume_hint_draw(app_state *app, box *rest);
/* Shows a notice if the run has just paused at a finding or a cell. */
void pause_announce(app_state *app);

/* typing_bar.c */

/* Call it before the cells are drawn. */
void typing_bar_draw(app_state *app, box *rest);
/* Whether a click on the glass puts the caret there. If not, it goes to the cell's write. */
bool typing_takes_clicks(const app_state *app);
/* If it is in this cell of the glass. */
void typing_draw_caret(app_state *app, box rect, unsigned row, unsigned column);

#endif
