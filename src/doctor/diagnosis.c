#include "doctor/diagnosis.h"

#include <string.h>

#include "doctor/causes.h"
#include "doctor/rules.h"
#include "util/json.h"

enum { MAX_KHZ = UINT16_MAX };

static uint32_t slowest_khz(uint64_t gap_ns, bool after_long)
{
    uint32_t low = 1;
    uint32_t high = MAX_KHZ;
    while (low < high) {
        uint16_t middle = (uint16_t)((low + high) / 2);
        if ((after_long ? chip_long_ns(middle) : chip_short_ns(middle)) <= gap_ns) {
            high = middle;
        } else {
            low = middle + 1U;
        }
    }
    return low;
}

static timing_margin find_margin(const doctor_state *doctor)
{
    timing_margin timing = {0};
    for (int after_long = 0; after_long < 2; after_long++) {
        bus_gap tightest = doctor->tightest[after_long];
        uint32_t khz = slowest_khz(tightest.length_ns, after_long);
        if (tightest.length_ns != UINT64_MAX && khz > timing.slowest_khz) {
            timing = (timing_margin){true, after_long, tightest, khz};
        }
    }
    if (timing.slowest_khz == MAX_KHZ) {
        timing.slowest_khz = 0;
    }
    return timing;
}

static uint64_t due_ns(const finding *found)
{
    return found->time_ns + finding_table[found->id].suspicion_ms * NS_PER_MS;
}

static bool is_reported(const finding *found, uint64_t now_ns, certainty level)
{
    if (found->count == 0 || !found->suspected) {
        return found->count > 0;
    }
    /* Firmware often writes text before it turns the display on, and a run may end in the middle of
     * a number. So only time confirms those two. */
    return (level >= AT_THE_END && found->id != DISPLAY_OFF && found->id != STALE_DIGITS) ||
           (level != CERTAIN_ONLY && now_ns >= due_ns(found));
}

/* With the wrong backpack, whatever reaches the module is noise. */
static finding_set muted_by_backpack(const doctor_state *doctor, const device *lcd, certainty level)
{
    if (level == CERTAIN_ONLY && lcd->has_backpack && doctor->i2c.received_data &&
        !doctor->i2c.saw_valid_init) {
        return finding_set_all();
    }
    for (finding_id root = I2C_WRONG_ADDRESS; root <= I2C_WRONG_PIN_MAP; root++) {
        if (doctor->findings[0][root].suspected) {
            return finding_set_minus(finding_set_all(), FINDING_SET(root));
        }
    }
    return (finding_set){0};
}

/* One finding over both controllers: the more severe or else the earlier, and the total count.
 * Lowers *changes_ns to the time at which a suspicion becomes due. */
static finding merge_controllers(const doctor_state *doctor, finding_id id, uint64_t now_ns,
                                 certainty level, uint64_t *changes_ns)
{
    finding merged = {0};
    uint64_t total = 0;
    for (size_t index = 0; index < COUNT_OF(doctor->controllers); index++) {
        const finding *found = &doctor->findings[index][id];
        if (found->suspected && now_ns < due_ns(found)) {
            *changes_ns = earlier(*changes_ns, due_ns(found));
        }
        /* Codes that stop in the middle of a sequence are not UTF-8. */
        bool cut_short =
            id == RAW_UTF8 && found->suspected && doctor->controllers[index].utf8.size > 0;
        if (cut_short || !is_reported(found, now_ns, level)) {
            continue;
        }
        if (total == 0 || found->severity > merged.severity ||
            (found->severity == merged.severity && found->time_ns < merged.time_ns)) {
            merged = *found;
        }
        total += found->count;
    }
    /* These are states of the display, so they count once. */
    bool is_state = id == DISPLAY_OFF || id == UNDEFINED_GLYPH || id == UNREADABLE ||
                    id == OUTSIDE_RATINGS ||
                    (id == ONE_LINE_MODE && merged.severity < SEVERITY_ERROR);
    uint32_t max_count = is_state ? 1 : UINT32_MAX;
    merged.count = total < max_count ? (uint32_t)total : max_count;
    return merged;
}

static const char *traffic_seen(const doctor_state *doctor)
{
    if (doctor->traffic.unpowered) {
        return "the module had no power when the traffic came";
    }
    if (doctor->traffic.refused_latch) {
        return "bytes were latched, but that needs --backpack hc595";
    }
    if (doctor->traffic.i2c) {
        return "there was I2C traffic, but it made no pulse on E";
    }
    return doctor->traffic.pins ? "pins moved, but there was no pulse on E" : "nothing was sent";
}

/* no-traffic; its count is 0 if there was a transfer, or if another finding gives the cause. */
static finding check_traffic(const doctor_state *doctor, uint64_t now_ns)
{
    const finding *findings = doctor->findings[0];
    finding found = finding_make(NO_TRAFFIC, now_ns);
    found.count = !doctor->traffic.transfer && findings[NO_INIT].count == 0 &&
                  findings[I2C_WRONG_ADDRESS].count == 0 && findings[I2C_WRONG_PIN_MAP].count == 0;
    snprintf(found.evidence, sizeof found.evidence,
             "the run ended, and no transfer had reached the controller: %s", traffic_seen(doctor));
    return found;
}

/* one-line-mode is a warning when a library's begin() is missing, which spoils the whole screen. */
static bool is_cause(const finding *found)
{
    return !finding_set_is_empty(causes_consequences(found->id)) ||
           (found->id == ONE_LINE_MODE && found->severity == SEVERITY_WARNING);
}

static bool comes_before(const finding *a, const finding *b)
{
    return is_cause(a) != is_cause(b) ? is_cause(a) : a->time_ns < b->time_ns;
}

static void insert_in_order(diagnosis_result *diagnosis, const finding *found)
{
    size_t index = diagnosis->count++;
    for (; index > 0 && comes_before(found, &diagnosis->findings[index - 1]); index--) {
        diagnosis->findings[index] = diagnosis->findings[index - 1];
    }
    diagnosis->findings[index] = *found;
    finding_set_add(&diagnosis->found, found->id);
    diagnosis->by_severity[found->severity]++;
}

static bool trusts_traffic(const doctor_state *doctor, finding_set ignored)
{
    const finding *findings = doctor->findings[0];
    return (findings[UNSURE_WIRING].count == 0 || finding_set_has(ignored, UNSURE_WIRING)) &&
           (findings[CAPTURE_TOO_SLOW].count == 0 || finding_set_has(ignored, CAPTURE_TOO_SLOW));
}

static void name_fitting_size(finding *found, const char *size, bool is_declared)
{
    add_evidence(found,
                 is_declared ? "; the firmware declares --size " : "; the addresses fit --size ");
    add_evidence(found, size);
}

void diagnose(const doctor_state *doctor, const device *lcd, uint64_t now_ns, certainty level,
              finding_set ignored, diagnosis_result *out)
{
    out->count = 0;
    out->found = (finding_set){0};
    memset(out->by_severity, 0, sizeof out->by_severity);
    out->judges_firmware = trusts_traffic(doctor, ignored);
    out->timing = out->judges_firmware ? find_margin(doctor) : (timing_margin){0};
    out->fitting_size = out->judges_firmware ? size_fit(&doctor->size, lcd->glass) : NULL;
    out->changes_ns = UINT64_MAX;
    finding_set muted =
        out->judges_firmware ? muted_by_backpack(doctor, lcd, level) : finding_set_all();
    finding all[FINDING_ID_COUNT];
    for (finding_id id = 0; id < FINDING_ID_COUNT; id++) {
        all[id] = id == NO_TRAFFIC && level == RUN_ENDED
                      ? check_traffic(doctor, now_ns)
                      : merge_controllers(doctor, id, now_ns, level, &out->changes_ns);
        if (finding_set_has(ignored, id) ||
            (finding_set_has(muted, id) && !finding_table[id].from_source)) {
            all[id].count = 0;
        }
    }
    causes_hide(all, out->hidden_by);
    /* Sketches often keep an example's size, so it counts only when text is cut off. */
    bool is_declared = !out->fitting_size && all[HIDDEN_TEXT].count > 0;
    if (is_declared) {
        out->fitting_size = size_if_larger(string_text(lcd->source.size), lcd->glass);
    }
    if (all[WRONG_WIRING].count > 0 || out->hidden_by[HIDDEN_TEXT] != HIDDEN_TEXT) {
        out->fitting_size = NULL; /* the addresses are not those that the firmware meant */
    }
    for (finding_id id = 0; id < FINDING_ID_COUNT; id++) {
        finding found = all[id];
        if (found.count == 0 || out->hidden_by[id] != id) {
            continue;
        }
        if (id == HIDDEN_TEXT && out->fitting_size) {
            name_fitting_size(&found, out->fitting_size, is_declared);
        }
        if (id == NO_INIT && found.suspected) {
            explain_no_init(doctor, lcd, &found);
        }
        insert_in_order(out, &found);
    }
}

static void add_source(cJSON *object, call_chain chain)
{
    chain_frames frames;
    chain_split(chain, &frames);
    cJSON *list = frames.count ? cJSON_AddArrayToObject(object, "source") : NULL;
    for (size_t i = 0; i < frames.count; i++) {
        cJSON_AddItemToArray(list, cJSON_CreateString(chain_frame_place(&frames.items[i]).text));
    }
}

void diagnosis_to_json(const diagnosis_result *diagnosis, cJSON *state)
{
    cJSON *list = cJSON_AddArrayToObject(state, "findings");
    for (const finding *found = diagnosis->findings; found < diagnosis->findings + diagnosis->count;
         found++) {
        const finding_info *info = &finding_table[found->id];
        cJSON *object = cJSON_CreateObject();
        cJSON_AddStringToObject(object, "id", info->name);
        cJSON_AddStringToObject(object, "severity", severity_names[found->severity]);
        json_add_time(object, "time_ns", found->time_ns);
        cJSON_AddNumberToObject(object, "count", found->count);
        cJSON_AddStringToObject(object, "message", finding_message(found).text);
        add_source(object, found->source);
        cJSON_AddItemToArray(list, object);
    }
    const timing_margin *timing = &diagnosis->timing;
    if (!timing->known) {
        cJSON_AddNullToObject(state, "margin");
        return;
    }
    cJSON *object = cJSON_AddObjectToObject(state, "margin");
    cJSON_AddItemToObject(object, "slowest_osc",
                          timing->slowest_khz ? cJSON_CreateNumber(timing->slowest_khz)
                                              : cJSON_CreateNull());
    json_add_time(object, "tightest_gap_ns", timing->tightest.length_ns);
    json_add_time(object, "time_ns", timing->tightest.time_ns);
}

message_text diagnosis_count(const diagnosis_result *diagnosis)
{
    message_text message = {""};
    for (int level = SEVERITY_ERROR; level >= SEVERITY_NOTE; level--) {
        unsigned count = diagnosis->by_severity[level];
        if (count > 0) {
            message_set(&message, "%s%s%u %s%s", message.text, message.text[0] ? ", " : "", count,
                        severity_names[level], count == 1 ? "" : "s");
        }
    }
    return diagnosis->count > 0 ? message : (message_text){"no findings"};
}

message_text margin_message(const diagnosis_result *diagnosis)
{
    const timing_margin *timing = &diagnosis->timing;
    if (!diagnosis->judges_firmware) {
        return (message_text){"not judged"};
    }
    if (!timing->known) {
        return (message_text){"no gap depends on the oscillator"};
    }
    message_text message = {"no oscillator is fast enough"};
    if (timing->slowest_khz > 0) {
        message_set(&message, "it works down to %u kHz, and the slowest modules run at %d",
                    (unsigned)timing->slowest_khz, CHIP_SLOWEST_KHZ);
    }
    message_set(&message, "%s; the tightest gap is %s after %s, at %s", message.text,
                format_time(timing->tightest.length_ns).text,
                timing->after_long ? "Clear or Home" : "a byte",
                format_time(timing->tightest.time_ns).text);
    return message;
}
