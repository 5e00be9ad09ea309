#include "session/client.h"

#include "os/clock.h"
#include "protocol/ethlcd.h"
#include "session/bus_owner.h"
#include "session/client_protocols.h"
#include "session/history.h"
#include "session/internal.h"

void client_open(session_client *client, lcd_session *session, const char *name)
{
    *client = (session_client){
        .session = session, .opened_wall_ns = os_now_ns(), .sender = sender_start(0)};
    snprintf(client->name, sizeof client->name, "%s", name);
}

void client_close(session_client *client)
{
    session_lock(client->session);
    bus_release(client);
    session_unlock(client->session);
    buffer_free(&client->in);
    buffer_free(&client->out);
}

bool client_owns_bus(const session_client *client)
{
    session_lock(client->session);
    bool owns = client->session->live.owner == client;
    session_unlock(client->session);
    return owns;
}

bool session_has_bus_owner(lcd_session *session)
{
    session_lock(session);
    bool has_owner = session->live.owner != NULL;
    session_unlock(session);
    return has_owner;
}

unsigned client_read_buttons(const session_client *client)
{
    lcd_session *session = client->session;
    if (session_is_live(session)) {
        session->must_wake[WAKE_WINDOW] |= !session->live.buttons_were_read;
        session->live.buttons_were_read = true;
        /* A --press at time zero is due before any op has come. */
        live_inputs_apply_op(session, &(lcd_op){.time_ns = session_head(session)->now_ns});
        return session_head(session)->buttons;
    }
    timeline_snapshot view;
    session_snapshot_at_playhead(session, &view);
    return view.lcd.buttons;
}

client_status client_process_locked(session_client *client)
{
    if (client->protocol == PROTOCOL_UNKNOWN && client->in.size > 0) {
        bool binary = ethlcd_detect((uint8_t *)client->in.data, client->in.size);
        client->protocol = binary ? PROTOCOL_ETHLCD : PROTOCOL_LINES;
    }
    size_t used = 0;
    client_status status = client->protocol == PROTOCOL_ETHLCD
                               ? client_process_ethlcd(client, &used)
                               : client_process_lines(client, &used);
    buffer_drop(&client->in, used);
    client->was_silent |= status == CLIENT_NEED_INPUT;
    return status;
}

client_status client_process(session_client *client)
{
    lcd_session *session = client->session;
    session_lock(session);
    client->must_yield = history_outputs_are_backed_up(session);
    client_status status = client_process_locked(client);
    pause_points_check(session);
    session_unlock(session);
    return status;
}
