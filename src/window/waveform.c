#include "window/waveform.h"

#include <math.h>
#include <stdlib.h>

#include "session/transport.h"
#include "waveform/index.h"
#include "window/panes/panes.h"

#define DEFAULT_SPAN_NS 500e3
#define MIN_SPAN_NS 20.0
#define MIN_WIDEST_SPAN_NS 10e9
#define LATEST_FRACTION 0.85 /* where the newest traffic is shown */

enum { OPS_PER_UPDATE = 50000 };

void waveform_free(waveform_state *wave)
{
    wave_index_free(wave->index);
    free(wave->view);
}

double waveform_fraction(const waveform_state *wave, uint64_t time_ns)
{
    return ((double)(int64_t)(time_ns - wave->origin_ns) - wave->offset_ns) / wave->span_ns;
}

uint64_t waveform_time_ns(const waveform_state *wave, double fraction)
{
    int64_t time_ns =
        (int64_t)wave->origin_ns + llround(wave->offset_ns + fraction * wave->span_ns);
    return time_ns > 0 ? (uint64_t)time_ns : 0;
}

static void place(waveform_state *wave, uint64_t time_ns, double fraction)
{
    wave->origin_ns = time_ns;
    wave->offset_ns = -fraction * wave->span_ns;
}

static bool is_in_view(const waveform_state *wave, uint64_t time_ns)
{
    return fabs(waveform_fraction(wave, time_ns) - 0.5) < 0.48;
}

static waveform_state *started(app_state *app)
{
    waveform_state *wave = &app->waveform;
    if (!wave->index) {
        wave->index = wave_index_new();
        wave->view = allocate(1, sizeof *wave->view);
        wave->span_ns = DEFAULT_SPAN_NS;
    }
    return wave;
}

/* On an idle bus the view stays with the latest traffic, as an oscilloscope's does. */
static void follow_playhead(waveform_state *wave, const timeline_state *timeline,
                            const window_snapshot *snapshot)
{
    uint64_t now_ns = snapshot->now_ns;
    bool stays = wave->has_followed &&
                 (now_ns == wave->playhead_ns || (snapshot->paused && is_in_view(wave, now_ns)));
    wave->playhead_ns = now_ns;
    wave->has_followed = true;
    if (stays) {
        return;
    }
    uint64_t edge_ns = 0;
    bool found = wave_index_find_edge(wave->index, timeline, wave_index_signals(wave->index),
                                      now_ns + 1, -1, &edge_ns);
    if (found && (double)(now_ns - edge_ns) > wave->span_ns * LATEST_FRACTION / 2) {
        place(wave, edge_ns, LATEST_FRACTION);
    } else {
        place(wave, now_ns, snapshot->paused ? 0.5 : LATEST_FRACTION);
    }
}

bool waveform_update(app_state *app)
{
    waveform_state *wave = started(app);
    const timeline_state *timeline = session_timeline(app->session);
    if (wave->epoch != timeline_head(timeline)->epoch) {
        wave->epoch = timeline_head(timeline)->epoch;
        wave->marker_count = 0;
        wave->shown_finding.count = 0;
    }
    if (!wave_index_update(wave->index, timeline, OPS_PER_UPDATE)) {
        return false;
    }
    follow_playhead(wave, timeline, &app->snapshot);
    return true;
}

/* `lines` of 0 stands for all that are shown. */
static void step(app_state *app, uint32_t lines, int direction)
{
    waveform_state *wave = started(app);
    transport_pause(app->session, true);
    app_copy_session(app);
    uint64_t edge_ns = 0;
    session_lock(app->session);
    const timeline_state *timeline = session_timeline(app->session);
    wave_index_update(wave->index, timeline, UINT64_MAX);
    bool found =
        wave_index_find_edge(wave->index, timeline, lines ? lines : wave_index_signals(wave->index),
                             app->snapshot.now_ns, direction, &edge_ns);
    session_unlock(app->session);
    transport_seek(app->session, found ? edge_ns : direction > 0 ? UINT64_MAX : 0);
}

void waveform_step_edge(app_state *app, int direction)
{
    step(app, 0, direction);
}

void waveform_step_nibble(app_state *app, int direction)
{
    step(app, WAVE_TRANSFER, direction);
}

void waveform_pan(app_state *app, double by_ns)
{
    waveform_state *wave = started(app);
    /* Some of the history always stays in view. */
    double first_ns = (double)(int64_t)(app->snapshot.start_ns - wave->origin_ns);
    double last_ns = (double)(int64_t)(app->snapshot.end_ns - wave->origin_ns);
    double offset_ns = fmin(fmax(wave->offset_ns + by_ns, first_ns - 0.9 * wave->span_ns),
                            last_ns + (double)(2 * NS_PER_MS) - 0.1 * wave->span_ns);
    uint64_t origin_ns = wave->origin_ns;
    wave->offset_ns = offset_ns;
    wave->origin_ns = waveform_time_ns(wave, 0.5);
    wave->offset_ns -= (double)(int64_t)(wave->origin_ns - origin_ns);
}

void waveform_scale(app_state *app, double factor, double fraction)
{
    waveform_state *wave = started(app);
    double history_ns = (double)(app->snapshot.end_ns - app->snapshot.start_ns);
    double old_ns = wave->span_ns;
    wave->span_ns =
        fmin(fmax(old_ns * factor, MIN_SPAN_NS), fmax(2 * history_ns, MIN_WIDEST_SPAN_NS));
    waveform_pan(app, (old_ns - wave->span_ns) * fraction);
}

void waveform_zoom(app_state *app, int direction)
{
    const waveform_state *wave = started(app);
    uint64_t now_ns = app->snapshot.now_ns;
    pane_layout_show_tab(app, TAB_WAVEFORM);
    waveform_scale(app, direction > 0 ? 0.5 : 2,
                   is_in_view(wave, now_ns) ? waveform_fraction(wave, now_ns) : 0.5);
}

static void stop_following(waveform_state *wave, uint64_t playhead_ns)
{
    wave->playhead_ns = playhead_ns;
    wave->has_followed = true;
}

void waveform_show_all(app_state *app, int unused)
{
    (void)unused;
    waveform_state *wave = started(app);
    pane_layout_show_tab(app, TAB_WAVEFORM);
    wave->span_ns =
        fmax((double)(app->snapshot.end_ns - app->snapshot.start_ns) / 0.94, DEFAULT_SPAN_NS);
    place(wave, app->snapshot.start_ns, 0.03);
    stop_following(wave, app->snapshot.now_ns);
}

bool waveform_show_finding(app_state *app, const finding *found)
{
    const finding_timing *timing = &found->timing;
    if (timing->limit_ns == 0 || timing->edge_ns < app->snapshot.start_ns) {
        return false;
    }
    waveform_state *wave = started(app);
    app->tab = TAB_WAVEFORM;
    action_seek(app, timing->edge_ns, true);
    session_lock(app->session);
    wave->epoch = timeline_head(session_timeline(app->session))->epoch;
    session_unlock(app->session);
    wave->shown_finding = *found;
    wave->marker_count = 0;
    wave->span_ns = fmax(3.0 * fmax(timing->limit_ns, timing->measured_ns), MIN_SPAN_NS);
    place(wave, timing->edge_ns - earlier(timing->measured_ns, timing->edge_ns), 0.3);
    app_copy_session(app);
    stop_following(wave, app->snapshot.now_ns);
    return true;
}
