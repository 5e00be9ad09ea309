#include "session/bus.h"

#include "session/inner.h"
#include "session/transport.h"

/* Timers count whole milliseconds, so a line may run this much before its time. */
#define LEAD_NS (2 * NS_PER_MS)
/* A client that is further behind has stalled, and the playhead goes back to meet it. */
#define STALL_NS (250 * NS_PER_MS)
/* A shorter silence may be the network's, and leaves no mark. */
#define SILENCE_NS (30 * NS_PER_MS)
/* Past this, one client has used up the time of all who come later. */
#define WORN_OUT_NS (OP_MAX_TIME_NS / 2)

static void pass_time(session *app, uint64_t time_ns, op_kind kind)
{
    app->inner->sink.apply(app, &(op){.time_ns = time_ns, .kind = (uint8_t)kind});
}

bool bus_is_held_by(const peer *client)
{
    return client->app->inner->driver == client;
}

void bus_release(peer *client)
{
    session *app = client->app;
    if (bus_is_held_by(client)) {
        client->reached_ns = app->inner->sink.lcd->now_ns - client->sender.origin_ns;
        app->inner->driver = NULL;
        app->inner->reset_asked = false;
        app->client[0] = '\0';
        app->revision++;
    }
}

static void take_over(peer *client, uint64_t age_ns)
{
    session *app = client->app;
    peer *former = app->inner->driver;
    if (former) {
        /* Its waiting lines were sent first. Those with stamps are for a time that never comes. */
        former->hurried = true;
        peer_work(former);
        former->hurried = false;
        former->evicted = former->has_request;
        bus_release(former);
        wake(&app->network);
    }
    uint64_t start_ns = device_idle_ns(app->inner->sink.lcd);
    if (!app->options.headless) {
        uint64_t now_ns = transport_now_ns(app);
        if (now_ns > start_ns + age_ns) {
            start_ns = now_ns - age_ns;
        } else if (now_ns < start_ns && !app->clock.paused) {
            clock_set(&app->clock, start_ns, platform_now_ns());
        }
    }
    pass_time(app, start_ns, client->has_driven ? OP_WAIT : OP_MCU_RESET);
    client->sender.origin_ns = start_ns - client->reached_ns;
}

void bus_take(peer *client)
{
    session *app = client->app;
    if (bus_is_held_by(client)) {
        return;
    }
    uint64_t wall_ns = platform_now_ns();
    uint64_t age_ns = client->has_driven ? 0 : wall_ns - client->opened_wall_ns;
    if (app->source == SOURCE_LIVE) {
        take_over(client, age_ns);
    }
    bool worn_out = app->source == SOURCE_LIVE && app->inner->sink.lcd->now_ns > WORN_OUT_NS;
    if (worn_out) {
        notify("time is near its limit, so %s starts again from power-on", client->name);
    }
    if (app->source != SOURCE_LIVE || worn_out) {
        session_restart(app, SOURCE_LIVE, "");
        client->sender = driver_start(0);
        clock_set(&app->clock, age_ns, wall_ns);
    }
    client->has_driven = true;
    client->is_client = true;
    app->inner->driver = client;
    snprintf(app->client, sizeof app->client, "%s", client->name);
    app->revision++;
}

void bus_catch_up(peer *client, uint64_t start_ns)
{
    session *app = client->app;
    bool was_silent = client->was_silent;
    client->was_silent = false;
    if (app->options.headless || client->has_stamped || !(was_silent || app->clock.paused)) {
        return;
    }
    /* The client's zero moves too, so that its later stamps mean what they would headless. Under
     * a paused playhead, nothing new may appear. */
    uint64_t now_ns = transport_now_ns(app) + app->clock.paused;
    if (now_ns > start_ns + (app->clock.paused ? 0 : SILENCE_NS)) {
        client->sender.origin_ns += now_ns - start_ns;
        pass_time(app, now_ns, OP_WAIT);
    }
}

bool bus_is_due(peer *client, uint64_t time_ns)
{
    session *app = client->app;
    if (app->options.headless || time_ns > OP_MAX_TIME_NS ||
        (client->hurried && !client->line.stamped)) {
        return true;
    }
    uint64_t wall_ns = platform_now_ns();
    uint64_t now_ns = clock_read(&app->clock, wall_ns);
    if (app->clock.paused) {
        client->wait_ns = UINT64_MAX;
        return false;
    }
    if (time_ns + STALL_NS < now_ns && time_ns >= app->inner->sink.lcd->now_ns &&
        client->line.stamped) {
        clock_set(&app->clock, time_ns, wall_ns);
    }
    uint64_t lead_ns = (uint64_t)((double)LEAD_NS * app->clock.speed);
    client->wait_ns =
        clock_wait_ns(&app->clock, time_ns > lead_ns ? time_ns - lead_ns : 0, wall_ns);
    return client->wait_ns == 0;
}
