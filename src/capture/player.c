#include "capture/player.h"

#include <stdlib.h>

#include "capture/bus_decoder.h"
#include "capture/map_check.h"
#include "capture/strobe_log.h"
#include "capture/wiring_report.h"
#include "util/clamp.h"
#include "util/stderr_log.h"
#include "util/units.h"

enum { FIRST_SEARCH_EDGES = 1 << 14, EDGES_PER_STEP = 4096, ENOUGH_STROBE_EDGES = 4096 };

typedef enum player_phase { PHASE_SEARCH, PHASE_PLAY_PREFIX, PHASE_STREAM } player_phase;

struct capture_player {
    edge_reader *input;
    signal_map map;
    bool cold;
    double time_scale;
    capture_edge *scaled;
    size_t scaled_capacity;

    player_phase phase;
    edge_batch batch; /* the latest read, with its result and error */
    read_result result;
    message_text read_error;

    capture_prefix prefix;
    uint64_t searched_count; /* the prefix's total_count at the last search */
    size_t played_count;     /* of the prefix's edges */
    bool found_nothing;
    bus_decoder decoder;
};

capture_player *capture_player_new(edge_reader *input, const capture_options *options,
                                   unsigned page, message_text *error)
{
    capture_player *player = allocate(1, sizeof *player);
    player->input = input;
    player->cold = options->cold;
    player->time_scale = options->time_scale > 0 ? options->time_scale : 1;
    if (options->map &&
        !signal_map_parse(&player->map, options->map, edge_reader_info(input), error)) {
        capture_player_free(player);
        return NULL;
    }
    prefix_start(&player->prefix, input, &player->map, page);
    return player;
}

void capture_player_free(capture_player *player)
{
    if (player) {
        edge_reader_close(player->input);
        prefix_free(&player->prefix);
        free(player->scaled);
        free(player);
    }
}

bool capture_player_found_nothing(const capture_player *player)
{
    return player->found_nothing;
}

bool capture_player_has_next_page(const capture_player *player)
{
    return player->prefix.unwatched > 0;
}

/* Reading */

static uint64_t scale_time(const capture_player *player, uint64_t time_ns)
{
    long double scaled_ns = (long double)time_ns * player->time_scale + 0.5L;
    return scaled_ns > MAX_TIME_NS ? MAX_TIME_NS + 1 : (uint64_t)scaled_ns;
}

static void scale_batch(capture_player *player)
{
    edge_batch *batch = &player->batch;
    player->scaled =
        reserve(player->scaled, &player->scaled_capacity, batch->count + 1, sizeof *player->scaled);
    size_t count = 0;
    for (; count < batch->count; count++) {
        capture_edge edge = batch->edges[count];
        edge.time_ns = scale_time(player, edge.time_ns);
        edge.resolution_ns = (uint32_t)earlier(scale_time(player, edge.resolution_ns), NS_PER_S);
        if (edge.time_ns > MAX_TIME_NS) {
            break;
        }
        player->scaled[count] = edge;
    }
    batch->edges = player->scaled;
    batch->count = count;
    batch->time_ns = scale_time(player, batch->time_ns);
    if (batch->time_ns > MAX_TIME_NS) {
        message_set(&player->read_error, "--time-scale puts the time past the limit of %s",
                    format_time(MAX_TIME_NS).text);
        edge_reader_locate(player->input, &player->read_error);
        player->result = READ_FAILED;
    }
}

static void read_batch(capture_player *player)
{
    player->result = edge_reader_read(player->input, &player->batch, &player->read_error);
    if (player->time_scale != 1) {
        scale_batch(player);
    }
}

/* Once the edges of the latest read have been decoded. */
static read_result finish_batch(capture_player *player, const op_sink *sink, message_text *error)
{
    if (!player->batch.step_is_open) {
        bus_decoder_flush(&player->decoder, sink);
    }
    if (player->result == READ_END) {
        sink->apply(sink->context, &(lcd_op){.time_ns = player->batch.time_ns, .kind = OP_WAIT});
    } else if (player->result == READ_FAILED) {
        *error = player->read_error;
    }
    return player->result;
}

/* Searching */

static bool has_busy_line(const capture_prefix *prefix, const wiring_candidate *wiring)
{
    for (int role = 0; role < ROLE_COUNT; role++) {
        int line = wiring->lines[role];
        if (line != NO_LINE && prefix->lines[line].edge_count > PREFIX_BUSY_EDGES / 16) {
            return true;
        }
    }
    return false;
}

/* Whether to play by this choice, although there is more of the capture to come. */
static bool is_good_enough(const capture_prefix *prefix, const wiring_choice *choice)
{
    const wiring_result *result = &choice->result;
    const wiring_candidate *best = &result->candidates[0];
    bool trusted = choice->by_name || best->init_seen ||
                   (result->verdict == WIRING_CERTAIN && !prefix->from_reset);
    if (result->count == 0 || !trusted) {
        return false;
    }
    size_t strobe_edges = prefix->lines[strobe_line(best)].toggles;
    if (result->settled || (best->bus == WIRING_PARALLEL && strobe_edges >= ENOUGH_STROBE_EDGES)) {
        return true;
    }
    /* Making room could now discard the display's own traffic. */
    return prefix->count >= PREFIX_MAX_EDGES && strobe_edges > 1 && has_busy_line(prefix, best);
}

static bool start_playing(capture_player *player, const wiring_choice *choice,
                          const device_config *config, const op_sink *sink, message_text *error)
{
    capture_prefix *prefix = &player->prefix;
    const wiring_candidate *wiring = &choice->result.candidates[0];
    if (!player->cold) {
        sink->apply(sink->context, &(lcd_op){.value = POWER_WARM, .kind = OP_POWER});
    }
    if (!report_wiring(prefix, choice, sink, error)) {
        return false;
    }
    check_stated_map(prefix, wiring, config, sink);
    strobe_log *log = strobe_log_new(prefix, wiring);
    double scale = prefix->info->simulated ? suggest_time_scale(log) : 1;
    if (scale != 1) {
        print_notice("the bus is far too %s for a real module; if the test bench has no real time "
                     "base, add --time-scale %g",
                     scale > 1 ? "fast" : "slow", scale * player->time_scale);
    }
    bus_decoder_init(&player->decoder, wiring, prefix->info);
    if (!wiring->init_seen && !player->cold && !prefix->from_reset && !log->too_slow) {
        late_start_init(&player->decoder.late, wiring, config);
    }
    free(log);

    capture_bit selection[CAPTURE_MAX_SELECTED] = {0};
    for (size_t line = 0; line < prefix->line_count; line++) {
        if (player->decoder.roles[line]) {
            selection[line] = prefix->bits[line];
        }
    }
    edge_reader_select(player->input, selection, prefix->line_count);
    player->phase = PHASE_PLAY_PREFIX;
    return true;
}

/* Searches come at growing intervals, so that together they cost little more than the last. */
static bool is_search_due(const capture_player *player)
{
    const capture_prefix *prefix = &player->prefix;
    uint64_t added = prefix->total_count - player->searched_count;
    uint64_t searched = prefix->count > added ? prefix->count - added : 0;
    if (player->result == READ_AGAIN) {
        return added > searched / 16;
    }
    return prefix->count >= PREFIX_MAX_EDGES || added >= larger(3 * searched, FIRST_SEARCH_EDGES);
}

static read_result search(capture_player *player, const device_config *config, const op_sink *sink,
                          message_text *error)
{
    capture_prefix *prefix = &player->prefix;
    read_batch(player);
    prefix_add(prefix, player->batch.edges, player->batch.count);
    bool ended = player->result == READ_END || player->result == READ_FAILED;
    if (!ended && !is_search_due(player)) {
        return player->result;
    }
    player->searched_count = prefix->total_count;
    wiring_choice choice = choose_wiring(prefix, &player->map, config, ended);
    if (ended ? choice.result.count > 0 : is_good_enough(prefix, &choice)) {
        return start_playing(player, &choice, config, sink, error) ? READ_LINE : READ_FAILED;
    }
    if (player->result == READ_FAILED) {
        *error = player->read_error;
    } else if (ended) {
        player->found_nothing = true;
        explain_no_display(prefix, player->batch.time_ns, error);
        edge_reader_locate(player->input, error);
    } else if (prefix->count >= PREFIX_MAX_EDGES) {
        prefix_make_room(prefix, player->input);
    }
    return ended ? READ_FAILED : player->result;
}

/* Playing */

static read_result play_prefix(capture_player *player, const op_sink *sink, message_text *error)
{
    capture_prefix *prefix = &player->prefix;
    size_t count = smaller(prefix->count - player->played_count, EDGES_PER_STEP);
    if (count > 0) {
        bus_decoder_add(&player->decoder, prefix->edges + player->played_count, count, sink);
        player->played_count += count;
        return READ_LINE;
    }
    if (prefix->step_started) { /* later edges may belong to a step that began with none kept */
        bus_decoder_flush(&player->decoder, sink);
        player->decoder.time_ns = earlier(player->batch.time_ns, MAX_TIME_NS);
    }
    prefix_free(prefix);
    player->phase = PHASE_STREAM;
    return finish_batch(player, sink, error);
}

read_result capture_player_step(capture_player *player, const device_config *config,
                                const op_sink *sink, message_text *error)
{
    switch (player->phase) {
    case PHASE_SEARCH:
        return search(player, config, sink, error);
    case PHASE_PLAY_PREFIX:
        return play_prefix(player, sink, error);
    default:
        read_batch(player);
        bus_decoder_add(&player->decoder, player->batch.edges, player->batch.count, sink);
        return finish_batch(player, sink, error);
    }
}
