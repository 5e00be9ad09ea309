/* A headless session, and clients that talk to it with no socket between. */
#ifndef VLCD_TEST_SESSION_FIXTURE_H
#define VLCD_TEST_SESSION_FIXTURE_H

#include "test.h"

#include <stdlib.h>

#include "session/client.h"
#include "session/internal.h"
#include "session/sources/replay.h"
#include "text/text.h"

static lcd_session *session;
static session_client clients[2];

static inline int end_session(void **unused)
{
    (void)unused;
    if (session) {
        client_close(&clients[0]);
        client_close(&clients[1]);
        message_text error;
        session_stop(session, STOP_SIGNAL);
        assert_true(session_finish(session, &error) || session->feed.has_failed);
        session_free(session);
    }
    session = NULL;
    return 0;
}

static inline void begin_session_with(const session_options *options)
{
    end_session(NULL);
    message_text error;
    session = session_new(options, &error);
    assert_non_null(session);
    client_open(&clients[0], session, "first");
    client_open(&clients[1], session, "second");
}

/* With a playhead and no time limit, as under a window. */
static inline void begin_window_session(session_options *options)
{
    options->until_ns = UINT64_MAX;
    begin_session_with(options);
}

/* With one setting changed, if `value` is not NULL. */
static inline void begin_session(setting_id which, const char *value)
{
    session_options options = {.headless = true, .until_ns = UINT64_MAX};
    message_text error;
    assert_true(!value || settings_set(&options.settings, which, value, &error));
    begin_session_with(&options);
}

/* Returns the replies, which last until the client's next turn. */
static inline const char *send_bytes(session_client *client, const void *bytes, size_t size)
{
    buffer_drop(&client->out, client->out.size);
    buffer_add(&client->in, bytes, size);
    client_process(client);
    return buffer_text(&client->out);
}

static inline const char *send_lines_as(session_client *client, const char *lines)
{
    return send_bytes(client, lines, strlen(lines));
}

static inline const char *send_lines(const char *lines)
{
    return send_lines_as(&clients[0], lines);
}

/* Pumps until there is nothing more to do at once. */
static inline void pump(void)
{
    while (session_pump(session) == 0) {
    }
}

static inline void open_replay(const char *path)
{
    message_text error;
    op_source *source = replay_source_open(path, &(capture_options){0}, &error);
    assert_true(source && session_open_source(session, source, &error));
}

static inline void replay(const char *path)
{
    open_replay(path);
    pump();
}

static inline void write_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_true(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static inline const device *lcd(void)
{
    return &timeline_head(session->timeline)->lcd;
}

/* Without its trailing spaces. */
static inline const char *row_text(unsigned row)
{
    static buffer text;
    text.size = 0;
    text_of_row(&session->chosen.hardware.rom, lcd(), row, &text);
    while (text.size > 0 && text.data[text.size - 1] == ' ') {
        text.data[--text.size] = '\0';
    }
    return text.data;
}

#define SESSION_TEST(name) cmocka_unit_test_teardown(name, end_session)

#endif
