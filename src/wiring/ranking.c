#include "wiring/ranking.h"

#include <math.h>

/* A rival within this many bits, a factor of 16, makes the result unsure. */
enum { CERTAIN_MARGIN = 4, SETTLED_CHARACTERS = 4 };

wiring_candidate empty_candidate(wiring_bus bus)
{
    wiring_candidate wiring = {.bus = bus};
    wiring_clear(wiring.lines);
    return wiring;
}

bool uses_line(const wiring_candidate *wiring, int line)
{
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (wiring->lines[role] == line) {
            return true;
        }
    }
    return false;
}

static bool same_strobes(const wiring_candidate *a, const wiring_candidate *b)
{
    return a->bus == b->bus && a->lines[ROLE_E] == b->lines[ROLE_E] && a->board.e == b->board.e &&
           a->lines[ROLE_SCL] == b->lines[ROLE_SCL] &&
           a->lines[ROLE_SHIFT_LATCH] == b->lines[ROLE_SHIFT_LATCH];
}

/* A copy of E inside a design may have a pulse more or less, so then only the text is compared. */
static bool are_equivalent(const ranked_wiring *a, const ranked_wiring *b)
{
    if (a->wiring.address != b->wiring.address) {
        return false;
    }
    if (a->wiring.lines[ROLE_E2] != NO_LINE && b->wiring.lines[ROLE_E2] != NO_LINE &&
        a->wiring.lines[ROLE_E] == b->wiring.lines[ROLE_E2]) {
        return false;
    }
    return a->traffic.hash == b->traffic.hash ||
           (!same_strobes(&a->wiring, &b->wiring) && a->traffic.text_hash == b->traffic.text_hash);
}

void ranking_add(wiring_ranking *ranking, const ranked_wiring *entry)
{
    ranked_wiring *entries = ranking->entries;
    size_t place = 0;
    while (place < ranking->count && !are_equivalent(&entries[place], entry)) {
        place++;
    }
    if (place == RANKING_SIZE) {
        place--;
    }
    if (place == ranking->count) {
        ranking->count++;
    } else if (entries[place].score >= entry->score) {
        return;
    }
    for (; place > 0 && entries[place - 1].score < entry->score; place--) {
        entries[place] = entries[place - 1];
    }
    entries[place] = *entry;
}

/* A second display on the I2C bus is a rival however little it is sent. */
static bool is_rival(const ranked_wiring *best, const ranked_wiring *other)
{
    return best->score - other->score < CERTAIN_MARGIN ||
           (other->wiring.address != best->wiring.address && other->wiring.bus == WIRING_I2C &&
            other->traffic.init_seen && other->traffic.characters > 0);
}

wiring_result ranking_result(const wiring_ranking *ranking)
{
    wiring_result result = {.verdict = WIRING_NOTHING};
    if (ranking->count == 0) {
        return result;
    }
    const ranked_wiring *best = &ranking->entries[0];
    for (size_t i = 0; i < ranking->count && result.count < WIRING_MAX_CANDIDATES; i++) {
        const ranked_wiring *entry = &ranking->entries[i];
        if (i == 0 || is_rival(best, entry)) {
            wiring_candidate *wiring = &result.candidates[result.count++];
            *wiring = entry->wiring;
            wiring->score = (int)lroundf(10 * entry->score);
            wiring->init_seen = entry->traffic.init_seen;
            wiring->starts_mid_byte &= !wiring->init_seen;
        }
    }
    bool certain = result.count == 1 && !best->guessed;
    result.verdict = certain ? WIRING_CERTAIN : WIRING_UNSURE;
    result.settled = best->traffic.characters >= SETTLED_CHARACTERS &&
                     ((certain && !best->incomplete) ||
                      best->traffic.characters + best->traffic.instructions >= MAX_TRANSFERS - 2);
    return result;
}
