#include "cli/report.h"

#include <string.h>

#include "cli/commands.h"
#include "cli/terminal_dots.h"
#include "export/gif.h"
#include "export/png.h"
#include "os/terminal.h"
#include "session/findings.h"
#include "text/text.h"
#include "util/stderr_log.h"
#include "util/units.h"

static void append_rows(const vlcd_rom *rom, const device *lcd, const char *left, const char *right,
                        buffer *out)
{
    for (unsigned row = 0; row < lcd->glass.rows; row++) {
        buffer_printf(out, "%s", left);
        text_of_row(rom, lcd, row, out);
        buffer_printf(out, "%s\n", right);
    }
}

static void append_dots(const lcd_session *session, const device *lcd, uint64_t time_ns,
                        buffer *out)
{
    terminal_dots_draw(lcd, session_hardware(session), time_ns, os_terminal_columns(OS_STDOUT),
                       out);
}

static void print_screen(const lcd_session *session, const cli_options *options)
{
    buffer out = {0};
    if (options->dots && !options->steps) {
        append_dots(session, &timeline_head(session_timeline(session))->lcd,
                    session_playhead_ns(session), &out);
    }
    if (options->json) {
        session_state_json(session, true, &out);
        buffer_add(&out, "\n", 1);
    } else if (session_get_options(session)->headless && !options->dots) {
        append_rows(&session_hardware(session)->rom, &timeline_head(session_timeline(session))->lcd,
                    "", "", &out);
    }
    fputs(buffer_text(&out), stdout);
    buffer_free(&out);
}

static void print_steps(const lcd_session *session, uint64_t end_ns, bool dots)
{
    const timeline_state *timeline = session_timeline(session);
    const step_list *list = session_steps(session);
    timeline_snapshot view = {0};
    const char *caption = "";
    for (size_t i = 0; i < list->count && list->steps[i].start_ns <= end_ns; i++) {
        uint64_t time_ns = step_list_end_ns(list, (long)i, session_end_ns(session));
        if (time_ns < timeline_start_ns(timeline)) {
            continue;
        }
        timeline_seek(timeline, &view, timeline_position_at(timeline, time_ns));
        buffer out = {0};
        if (strcmp(caption, list->steps[i].caption) != 0) {
            caption = list->steps[i].caption;
            buffer_printf(&out, "%s", caption);
            make_printable(out.data);
            puts(out.data);
            out.size = 0;
        }
        if (dots) {
            append_dots(session, &view.lcd, time_ns, &out);
        } else {
            append_rows(&session_hardware(session)->rom, &view.lcd, "    |", "|", &out);
        }
        puts(buffer_text(&out));
        buffer_free(&out);
    }
}

/* Returns false if a finding fails the run under --strict. */
static bool print_findings(lcd_session *session, severity fails_from)
{
    diagnosis_result diagnosis;
    session_print_findings(session);
    session_diagnose(session, &diagnosis);
    /* Firmware that was not judged has not passed, whichever severity --strict names. */
    bool passed = diagnosis.judges_firmware || fails_from == SEVERITY_COUNT;
    buffer list = {0};
    for (const finding *found = diagnosis.findings; found < diagnosis.findings + diagnosis.count;
         found++) {
        buffer_printf(&list, found->count > 1 ? "%s%s (%u times)" : "%s%s", list.size ? ", " : ": ",
                      finding_table[found->id].name, (unsigned)found->count);
        passed &= found->severity < fails_from;
    }
    /* A scene with no findings has no timing to report: vlcd chose its times. */
    if ((session_get_status(session).timed_by_host || diagnosis.count > 0) &&
        !finding_set_is_all(session_get_options(session)->ignored)) {
        print_notice("%s%s", diagnosis_count(&diagnosis).text, buffer_text(&list));
        print_notice("timing margin: %s", margin_message(&diagnosis).text);
    }
    const char *size = session_suggested_size(session, &diagnosis);
    if (size) {
        print_notice("the firmware seems to be written for a %s display: try --size %s", size,
                     size);
    }
    message_text negative_vo = session_negative_vo(session);
    if (negative_vo.text[0]) {
        print_notice("%s", negative_vo.text);
    }
    buffer_free(&list);
    return passed;
}

static bool write_pictures(const lcd_session *session, const cli_options *options, uint64_t end_ns,
                           message_text *error)
{
    const timeline_state *timeline = session_timeline(session);
    const lcd_hardware *hardware = session_hardware(session);
    bool open_ended = options->session.until_ns == UINT64_MAX;
    uint64_t loop_ns = open_ended ? session_end_ns(session) : end_ns;
    export_style gif_style = options->style;
    gif_style.script = session_steps(session);
    return (!options->png_path ||
            export_png(options->png_path, timeline, hardware, end_ns, &options->style, error)) &&
           (!options->gif_path || export_gif(options->gif_path, timeline, hardware, loop_ns,
                                             open_ended, &gif_style, error));
}

int report_run(lcd_session *session, const cli_options *options)
{
    uint64_t end_ns = session_playhead_ns(session);
    if (options->steps) {
        print_steps(session, end_ns, options->dots);
    }
    if (options->json || !options->steps) {
        print_screen(session, options);
    }
    fflush(stdout);
    bool passed = report_failures(session_steps(session), end_ns);
    passed &= print_findings(session, options->fails_from);
    if (options->session.wait_for && !session_get_status(session).text_seen) {
        print_notice("\"%s\" did not appear in %s", options->session.wait_for,
                     format_time(end_ns).text);
        passed = false;
    }
    message_text error;
    if (!write_pictures(session, options, end_ns, &error)) {
        return report_error(&error);
    }
    return passed ? EXIT_OK : EXIT_FAILED;
}

bool report_failures(const step_list *list, uint64_t end_ns)
{
    size_t shown = 0;
    while (shown < list->failure_count && shown < STEP_LIST_MAX_FAILURES &&
           list->failures[shown].time_ns <= end_ns) {
        print_notice("%s", list->failures[shown++].message.text);
    }
    if (shown == STEP_LIST_MAX_FAILURES && list->failure_count > shown) {
        print_notice("%zu more expectations fail", list->failure_count - shown);
    }
    return shown == 0;
}
