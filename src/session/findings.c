#include "session/findings.h"

#include "doctor/blank_panel.h"
#include "protocol/state_json.h"
#include "session/internal.h"
#include "util/stderr_log.h"

/* `ongoing` applies while the source may still send something that clears a suspicion. */
static certainty current_certainty(const lcd_session *session, certainty ongoing)
{
    if (session->stopped == STOP_NONE && session_expects_ops(session)) {
        return ongoing;
    }
    /* A window that is closed before any client has come was not testing anything. */
    bool tested = session->source->type->timed_by_host &&
                  (session->options.headless || !session_awaits_client(session));
    bool ended = session->stopped != STOP_NONE || !session_is_live(session);
    return tested && ended ? RUN_ENDED : AT_THE_END;
}

void session_set_vo_knob(lcd_session *session, bool is_turned, float vo_volts)
{
    session->vo_knob.is_turned = is_turned;
    session->vo_knob.volts = vo_volts;
}

static finding_set ignored_findings(const lcd_session *session, const device *lcd)
{
    bool is_mended = session->vo_knob.is_turned &&
                     vo_makes_readable(&session->chosen.hardware, lcd, session->vo_knob.volts);
    return is_mended ? finding_set_union(session->options.ignored, FINDING_SET(UNREADABLE))
                     : session->options.ignored;
}

static void diagnose_head(const lcd_session *session, certainty level, diagnosis_result *out)
{
    const timeline_snapshot *head = timeline_head(session->timeline);
    uint64_t now_ns =
        later(head->lcd.now_ns, session_is_live(session) ? session_playhead_ns(session) : 0);
    diagnose(&head->doctor, &head->lcd, now_ns, level, ignored_findings(session, &head->lcd), out);
}

void session_diagnose(const lcd_session *session, diagnosis_result *out)
{
    diagnose_head(session, current_certainty(session, SO_FAR), out);
}

const char *session_suggested_size(const lcd_session *session, const diagnosis_result *diagnosis)
{
    bool is_stated = session->chosen.settings.values[SETTING_SIZE][0] != '\0';
    return session->source->type->timed_by_host && !is_stated ? diagnosis->fitting_size : NULL;
}

message_text session_negative_vo(const lcd_session *session)
{
    bool is_stated = session->chosen.settings.values[SETTING_VO][0] != '\0';
    return is_stated ? (message_text){""}
                     : explain_negative_vo(&session->chosen.hardware, session_head(session));
}

/* A source may find the cause, or doubt its own traffic, only after findings have been printed. */
static void withdraw_printed_findings(lcd_session *session, const diagnosis_result *diagnosis)
{
    for (finding_id id = 0; id < FINDING_ID_COUNT; id++) {
        const char *name = finding_table[id].name;
        finding_id cause = diagnosis->hidden_by[id];
        if (!finding_set_has(session->printed_findings, id)) {
            continue;
        }
        if (!diagnosis->judges_firmware && !finding_table[id].from_source) {
            print_notice("%s is withdrawn: the traffic may not be what the firmware sent", name);
        } else if (cause != id) {
            print_notice("%s is withdrawn: it follows from %s", name, finding_table[cause].name);
        } else {
            continue;
        }
        session->printed_findings = finding_set_minus(session->printed_findings, FINDING_SET(id));
    }
}

void session_forget_printed_findings(lcd_session *session)
{
    if (!finding_set_is_empty(session->printed_findings)) {
        print_notice("a new build is loaded: the findings above no longer count");
    }
    session->printed_findings = (finding_set){0};
}

void session_print_findings(lcd_session *session)
{
    diagnosis_result diagnosis;
    diagnose_head(session, current_certainty(session, CERTAIN_ONLY), &diagnosis);
    withdraw_printed_findings(session, &diagnosis);
    for (size_t i = 0; i < diagnosis.count; i++) {
        const finding *found = &diagnosis.findings[i];
        const finding_info *info = &finding_table[found->id];
        if (!finding_set_has(session->printed_findings, found->id) ||
            found->severity > session->printed_severities[found->id]) {
            session->printed_severities[found->id] = found->severity;
            print_notice("%s: %s", finding_heading(found).text, found->evidence);
            chain_print(found->source);
            print_notice("    you would see %s", info->symptom);
            print_notice("    fix: %s", finding_fix(found).text);
            if (found->assumption) {
                print_notice("    this assumes that %s", string_text(found->assumption));
            }
        }
    }
    session->printed_findings = finding_set_union(session->printed_findings, diagnosis.found);
}

void session_state_json(const lcd_session *session, bool at_playhead, buffer *out)
{
    const timeline_snapshot *head = timeline_head(session->timeline);
    timeline_snapshot view = *head;
    uint64_t now_ns = view.lcd.now_ns;
    if (at_playhead) {
        session_snapshot_at_playhead(session, &view);
        now_ns = later(session_playhead_ns(session), view.lcd.now_ns);
    }
    /* The bus owner has sent all that it wants judged. An observer may look in mid-init. */
    certainty level = !at_playhead                      ? AT_THE_END
                      : view.position == head->position ? current_certainty(session, SO_FAR)
                                                        : SO_FAR;
    diagnosis_result diagnosis;
    diagnose(&view.doctor, &view.lcd, now_ns, level, ignored_findings(session, &view.lcd),
             &diagnosis);
    cJSON *state = state_json(&view.lcd, &session->chosen.hardware.rom, now_ns);
    state_json_add_inputs(state, &view.inputs);
    diagnosis_to_json(&diagnosis, state);
    const char *size = session_suggested_size(session, &diagnosis);
    cJSON_AddItemToObject(state, "suggested_size",
                          size ? cJSON_CreateString(size) : cJSON_CreateNull());
    json_append(out, state);
}
