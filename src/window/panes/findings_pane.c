/* The doctor's findings: a list, the badge that counts them, and the worst as a hint. */
#include <assert.h>
#include <ctype.h>
#include <math.h>

#include "util/units.h"
#include "window/panes/panes.h"
#include "window/toolkit/offer.h"

enum { ROW_HEIGHT = 22, LINE_HEIGHT = 16, PARAGRAPH_GAP = 3, FINDING_GAP = 8, INDENT = 16 };
enum { TOOLBAR_HEIGHT = 24 };

static const uint32_t severity_colours[SEVERITY_COUNT] = {COLOUR_ACCENT, COLOUR_WARNING,
                                                          COLOUR_ERROR};

uint32_t findings_colour(const finding *found)
{
    return severity_colours[found->severity];
}

void findings_go_to(app_state *app, size_t index)
{
    assert(index < app->snapshot.diagnosis.count);
    const finding *found = &app->snapshot.diagnosis.findings[index];
    const finding_info *info = &finding_table[found->id];
    app->next_finding = index + 1;
    app->tab = TAB_BUS_LOG;
    app_notify(app, found->severity == SEVERITY_ERROR, "%s: %s", info->name,
               finding_message(found).text);
    app->notices.until_ns += 60 * NS_PER_S; /* the message is long */
    if (!waveform_show_finding(app, found)) {
        action_seek(app, found->time_ns, true);
    }
}

static void add_paragraph(gui_context *gui, box *rest, bool draws, uint32_t colour,
                          const char *text)
{
    gui_cut_paragraph(gui, rest, draws, (text_style){FONT_SMALL, colour, GUI_LEFT}, LINE_HEIGHT,
                      text);
    cut_top(rest, PARAGRAPH_GAP);
}

static void draw_heading(app_state *app, box row, size_t index)
{
    gui_context *gui = &app->gui;
    const finding *found = &app->snapshot.diagnosis.findings[index];
    bool ahead = found->time_ns > app->snapshot.playback.time_ns;
    if (gui_button(gui, inset(row, -6, 0), 0)) {
        findings_go_to(app, index);
    }
    gui_tooltip(gui, row, "Click to pause and go back to that moment");
    gui_disc(gui, centre_of(cut_left(&row, 8)), 3.5F,
             colour_faded(findings_colour(found), ahead ? 0.4F : 1));
    cut_left(&row, INDENT - 8);
    cut_left(&row,
             10 + gui_text(gui, row,
                           (text_style){FONT_BODY, ahead ? COLOUR_FAINT : COLOUR_TEXT, GUI_LEFT},
                           "%s", finding_table[found->id].name));
    cut_left(&row,
             10 + gui_text(gui, row, (text_style){FONT_SMALL, findings_colour(found), GUI_LEFT},
                           "%s", severity_names[found->severity]));
    char count[16] = "";
    if (found->count > 1) {
        snprintf(count, sizeof count, "×%u  ", (unsigned)found->count);
    }
    gui_text(gui, row, (text_style){FONT_MONO_SMALL, COLOUR_FAINT, GUI_RIGHT}, "%s%s", count,
             format_time(found->time_ns).text);
}

/* The user's own line, which opens when clicked, and the library's line beneath it. */
static void add_source_lines(app_state *app, box *rest, bool draws, const finding *found)
{
    gui_context *gui = &app->gui;
    chain_frames frames;
    chain_split(found->source, &frames);
    if (frames.count == 0) {
        return;
    }
    message_text text = chain_frame_describe(&frames.items[frames.own]);
    box link = *rest;
    link.height = (float)gui_paragraph_lines(gui, FONT_SMALL, link.width, text.text) * LINE_HEIGHT;
    link.width = fminf(link.width, gui_text_width(gui, FONT_SMALL, text.text));
    if (draws && gui_button(gui, inset(link, -4, -1), 0)) {
        source_show_chain(app, found->source);
        action_seek(app, found->time_ns, true);
    }
    add_paragraph(gui, rest, draws, COLOUR_ACCENT, text.text);
    if (frames.library != frames.own) {
        message_set(&text, "through %s", chain_frame_describe(&frames.items[frames.library]).text);
        add_paragraph(gui, rest, draws, COLOUR_FAINT, text.text);
    }
}

static void add_finding(app_state *app, box *rest, bool draws, size_t index)
{
    gui_context *gui = &app->gui;
    const finding *found = &app->snapshot.diagnosis.findings[index];
    box heading = cut_top(rest, ROW_HEIGHT);
    if (draws) {
        draw_heading(app, heading, index);
    }
    box body = *rest;
    cut_left(&body, INDENT);
    add_source_lines(app, &body, draws, found);
    message_text text;
    message_set(&text, "%s.", found->evidence);
    text.text[0] = (char)toupper((unsigned char)text.text[0]);
    add_paragraph(gui, &body, draws, COLOUR_DIM, text.text);
    message_set(&text, "You would see %s.", finding_table[found->id].symptom);
    add_paragraph(gui, &body, draws, COLOUR_FAINT, text.text);
    message_set(&text, "Fix: %s.", finding_fix(found).text);
    add_paragraph(gui, &body, draws, COLOUR_DIM, text.text);
    if (found->assumption) {
        message_set(&text, "This assumes that %s.", string_text(found->assumption));
        add_paragraph(gui, &body, draws, COLOUR_FAINT, text.text);
    }
    cut_top(rest, body.y - rest->y + FINDING_GAP);
}

/* Returns the height of the list. Unless it `draws`, it only measures, and scrolls to the finding
 * that was asked for. */
static float lay_out_list(app_state *app, box rect, bool draws)
{
    const diagnosis_result *diagnosis = &app->snapshot.diagnosis;
    box rest = {rect.x, rect.y, rect.width, INFINITY};
    for (size_t i = 0; i < diagnosis->count; i++) {
        if (!draws && app->finding_to_show == i + 1) {
            app->findings_scroll.offset = rest.y - rect.y;
            app->finding_to_show = 0;
        }
        add_finding(app, &rest, draws, i);
    }
    if (diagnosis->count == 0) {
        add_paragraph(&app->gui, &rest, draws, COLOUR_OK, "Nothing is wrong on the bus.");
    }
    if (diagnosis->timing.known) {
        message_text text;
        message_set(&text, "Timing: %s.", margin_message(diagnosis).text);
        add_paragraph(&app->gui, &rest, draws, COLOUR_FAINT, text.text);
    }
    return rest.y - rect.y;
}

void findings_pane_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    box toolbar = cut_bottom(&rect, TOOLBAR_HEIGHT);
    cut_bottom(&rect, 4);
    pause_menu_button(app, &toolbar);
    if (app->snapshot.diagnosis.count > 0) {
        gui_text(gui, toolbar, (text_style){FONT_SMALL, COLOUR_FAINT, GUI_LEFT}, "%s",
                 diagnosis_count(&app->snapshot.diagnosis).text);
    }
    box view = inset(rect, -SCROLL_BAR_WIDTH, 0);
    cut_right(&rect, 8);
    rect.y =
        scroll_begin(gui, &app->findings_scroll, view, lay_out_list(app, rect, false), false).y;
    lay_out_list(app, rect, true);
    scroll_end(gui, &app->findings_scroll);
}

static void show_in_list(app_state *app, size_t index)
{
    app->finding_to_show = index + 1;
    pane_layout_show_tab(app, TAB_FINDINGS);
    gui_redraw(&app->gui);
}

static void draw_offer(app_state *app, box *rest, size_t index)
{
    message_text text;
    message_set(&text, "%s.", app->snapshot.diagnosis.findings[index].evidence);
    text.text[0] = (char)toupper((unsigned char)text.text[0]);
    offer_answer answer =
        gui_offer(&app->gui, lcd_pane_cut_hint(app, rest), text.text, text.text, "Details");
    app->declined.findings = answer != OFFER_OPEN;
    if (answer == OFFER_ACCEPTED) {
        show_in_list(app, index);
    }
}

void findings_offer_draw(app_state *app, box *rest)
{
    const diagnosis_result *diagnosis = &app->snapshot.diagnosis;
    if (diagnosis->count > 0 && diagnosis->findings[0].severity > SEVERITY_NOTE &&
        !app->declined.findings && app->snapshot.status.client[0]) {
        draw_offer(app, rest, 0);
    }
}

/* Whether it can be why the controller is not set up to show text. */
static bool explains_blank(const finding *found)
{
    static const finding_id causes[] = {
        WRITE_WHILE_BUSY, PULSE_TOO_SHORT,  POWER_ON_WAIT, FRAGILE_INIT,      NIBBLE_MISMATCH,
        NO_INIT,          DISPLAY_OFF,      ONE_LINE_MODE, I2C_WRONG_ADDRESS, I2C_WRONG_PIN_MAP,
        NO_TRAFFIC,       CAPTURE_TOO_SLOW, WRONG_WIRING,  PIN_TAKEN,         UNDRIVEN_PINS,
        FIRMWARE_STUCK,   NO_SUCH_PIN};
    return found->severity > SEVERITY_NOTE &&
           finding_set_has(finding_set_of(causes, COUNT_OF(causes)), found->id);
}

bool findings_offer_blank_cause(app_state *app, box *rest)
{
    const window_snapshot *snapshot = &app->snapshot;
    if (app->declined.findings || app->lcd_only || snapshot->blank_is_electrical) {
        return false;
    }
    for (size_t i = 0; i < snapshot->diagnosis.count; i++) {
        const finding *found = &snapshot->diagnosis.findings[i];
        if (explains_blank(found) && found->time_ns <= snapshot->playback.time_ns) {
            draw_offer(app, rest, i);
            return true;
        }
    }
    return false;
}

void findings_badge_draw(app_state *app, box *rest)
{
    gui_context *gui = &app->gui;
    const diagnosis_result *diagnosis = &app->snapshot.diagnosis;
    if (diagnosis->count == 0) {
        return;
    }
    uint32_t colour = findings_colour(&diagnosis->findings[0]);
    message_text text = diagnosis_count(diagnosis);
    if (rest->width < 520) {
        message_set(&text, "%zu%s", diagnosis->count,
                    rest->width < 300       ? ""
                    : diagnosis->count == 1 ? " finding"
                                            : " findings");
    }
    box badge = cut_right(rest, gui_text_width(gui, FONT_SMALL, text.text) + 22);
    cut_right(rest, 8);
    gui_tooltip(gui, badge, "Show the findings");
    if (gui_button(gui, badge, COLOUR_RAISED)) {
        show_in_list(app, 0);
    }
    draw_list_outline(gui->list, badge, 5, 1, colour);
    gui_text(gui, badge, (text_style){FONT_SMALL, colour, GUI_CENTRE}, "%s", text.text);
}
