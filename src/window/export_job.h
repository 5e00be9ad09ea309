/* Saves a PNG or GIF on its own thread, from a copy of the history, so the window stays responsive.
 */
#ifndef VLCD_WINDOW_EXPORT_JOB_H
#define VLCD_WINDOW_EXPORT_JOB_H

#include "window/actions.h"

void export_job_start(app_state *app, int animated);
/* Reports the result if the export has ended. With `wait`, waits for it first. */
void export_job_finish(app_state *app, bool wait);

#endif
