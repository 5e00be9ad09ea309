/* The ways to begin: the demos, Open, recent files and the address to connect to. */
#ifndef VLCD_WINDOW_PANES_START_PAGE_H
#define VLCD_WINDOW_PANES_START_PAGE_H

#include "window/actions.h"
#include "window/demo_pictures.h"
#include "window/recent_files.h"
#include "window/toolkit/scroll_area.h"

/* Starts as {0}. */
typedef struct start_page {

    demo_list demos;
    recent_files recent;
    scroll_area scroll;
} start_page;

/* Whether nothing is loaded, so that the page shows below the module. */
bool start_page_is_shown(const app_state *app);
/* Cuts its space from the bottom of *rest. */
void start_page_draw(app_state *app, box *rest);
/* The demos and the address, over whatever is loaded. */
void demos_dialog_draw(app_state *app);

#endif
