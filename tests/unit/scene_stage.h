/* Plays scenes that are written out in a test. */
#ifndef VLCD_TEST_SCENE_STAGE_H
#define VLCD_TEST_SCENE_STAGE_H

#include "test.h"

#include <stdio.h>
#include <stdlib.h>

#include "scene/stage.h"

/* JSON is written here with ' for ". */
#define BOX "'box': ['#####', '#...#', '#...#', '#...#', '#...#', '#...#', '#####']"

/* The latest scene, and a fresh module that has been given its ops. */
static struct {
    scene *script;
    rig bench;
    take run;
    device lcd;
    bool hasty; /* an op came sooner than is safe */
    diagnosis verdict;
    problem why;
} last;

static inline int forget(void **unused)
{
    (void)unused;
    scene_free(last.script);
    take_free(&last.run);
    memset(&last, 0, sizeof last);
    return 0;
}

static inline bool perform(scene *script)
{
    last.script = script;
    if (!script || !rig_resolve(&last.bench, scene_settings(script), &last.why) ||
        !scene_run(script, &last.bench, NULL, &last.run, &last.why)) {
        return false;
    }
    doctor mind;
    doctor_init(&mind);
    device_init(&last.lcd, &last.bench.config);
    for (const op *change = last.run.ops; change < last.run.ops + last.run.op_count; change++) {
        last.hasty |= change->time_ns < device_safe_ns(&last.lcd, change);
        outcome result;
        device_apply(&last.lcd, change, &result);
        doctor_watch(&mind, &last.bench, &last.lcd, change, &result);
    }
    diagnose(&mind, &last.lcd, last.lcd.now_ns, AT_THE_END, 0, &last.verdict);
    return true;
}

static inline bool attempt(const char *head, const char *steps)
{
    forget(NULL);
    buffer text = {0};
    buffer_printf(&text, "{'version': 1, %s%s\n'steps': [%s]}", head, *head ? "," : "", steps);
    for (char *quote = text.data; (quote = strchr(quote, '\'')) != NULL;) {
        *quote = '"';
    }
    scene *script = scene_open_memory("s.json", text.data, text.size, &last.why);
    buffer_free(&text);
    return perform(script);
}

static inline void play(const char *head, const char *steps)
{
    if (!attempt(head, steps) || last.run.failed > 0) {
        fail_msg("%s%s", last.why.text, last.run.failures[0].what.text);
    }
    assert_false(last.hasty);
}

static inline void assert_healthy(void)
{
    assert_false(last.hasty);
    if (last.verdict.count > 0) {
        fail_msg("%s", finding_message(&last.verdict.findings[0]).text);
    }
}

static inline void assert_refused(const char *head, const char *steps, const char *cause)
{
    assert_false(attempt(head, steps));
    assert_contains(last.why.text, cause);
}

static inline void assert_row(unsigned row, const char *expected)
{
    buffer text = {0};
    text_of_row(&last.bench.rom, &last.lcd, row, &text);
    assert_string_equal(buffer_text(&text), expected);
    buffer_free(&text);
}

/* The writes from a stop on: instructions in hex, characters as [hex], and CGRAM rows as dots. */
static inline void assert_sent(size_t stop, const char *expected)
{
    buffer text = {0};
    for (const op *change = last.run.ops; change < last.run.ops + last.run.op_count; change++) {
        if (change->time_ns >= last.run.stops[stop].start_ns && change->kind != OP_WAIT) {
            buffer_printf(&text,
                          change->kind == OP_COMMAND ? "%02x "
                          : change->kind == OP_CODE  ? "[%02x] "
                                                     : ".",
                          (unsigned)change->value);
        }
    }
    assert_string_equal(buffer_text(&text), expected);
    buffer_free(&text);
}

/* Glyphs g0 to g9, which all differ. */
static inline const char *ten_glyphs(void)
{
    static char head[1024];
    int used = snprintf(head, sizeof head, "'glyphs': {");
    for (int i = 0; i < 10; i++) {
        char dots[] = "..........";
        dots[i] = '#';
        used += snprintf(head + used, sizeof head - (size_t)used,
                         "'g%d': ['%.5s', '%s', '.....', '.....', '.....', '.....', '.....']%s", i,
                         dots, dots + 5, i < 9 ? "," : "}");
    }
    return head;
}

#endif
