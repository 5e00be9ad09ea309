#include "wiring/detector.h"

#include "util/memory.h"
#include "wiring/i2c_search.h"
#include "wiring/parallel_search.h"
#include "wiring/shift_search.h"

#include <assert.h>
#include <stdlib.h>

void wiring_clear(int lines[ROLE_COUNT])
{
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        lines[role] = NO_LINE;
    }
}

wiring_constraints wiring_unconstrained(void)
{
    wiring_constraints stated = {.address = ANY_ADDRESS};
    wiring_clear(stated.lines);
    return stated;
}

static bool states_any(const wiring_constraints *stated, line_role first, line_role last)
{
    for (int role = first; role <= last; role++) {
        if (stated->lines[role] != NO_LINE) {
            return true;
        }
    }
    return false;
}

wiring_result detect_wiring(const edge_log *log, const wiring_constraints *stated)
{
    wiring_constraints none = wiring_unconstrained();
    stated = stated ? stated : &none;
    for (int role = 0; role < ROLE_COUNT; role++) {
        assert(stated->lines[role] >= NO_LINE && stated->lines[role] < (int)log->line_count);
    }
    bool hc595 = stated->board && stated->board->expander == EXPANDER_HC595;
    bool parallel = states_any(stated, ROLE_D0, ROLE_E2);
    bool shift = hc595 || states_any(stated, ROLE_SHIFT_DATA, ROLE_SHIFT_LATCH);
    bool i2c = (stated->board && !hc595) || stated->address != ANY_ADDRESS ||
               states_any(stated, ROLE_SDA, ROLE_SCL);
    bool any = !parallel && !shift && !i2c;

    traffic_model *model = allocate(1, sizeof *model);
    traffic_model_init(model);
    wiring_ranking ranking = {0};
    if (any || parallel) {
        search_parallel(model, log, stated, &ranking);
    }
    if (any || i2c) {
        search_i2c(model, log, stated, &ranking);
    }
    if (any || shift) {
        search_shift_register(model, log, stated, &ranking);
    }
    free(model);
    return ranking_result(&ranking);
}
