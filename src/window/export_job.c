#include "window/export_job.h"

#include <stdlib.h>

#include <SDL.h>

#include "export/gif.h"
#include "export/png.h"
#include "os/file.h"
#include "util/memory.h"
#include "util/stderr_log.h"
#include "window/app.h"

struct export_job {
    lcd_hardware hardware;
    timeline_state *timeline;
    export_style style;
    uint64_t time_ns;
    bool animated, saved;
    char name[32];
    message_text error;
    wake_callback when_done;
    SDL_Thread *thread;
    SDL_atomic_t done;
};

static int run_export(void *context)
{
    struct export_job *job = context;
    job->saved = job->animated ? export_gif(job->name, job->timeline, &job->hardware, job->time_ns,
                                            true, &job->style, &job->error)
                               : export_png(job->name, job->timeline, &job->hardware, job->time_ns,
                                            &job->style, &job->error);
    SDL_AtomicSet(&job->done, 1);
    job->when_done.wake(job->when_done.context);
    return 0;
}

void export_job_start(app_state *app, int animated)
{
    if (app->export_job) {
        app_notify(app, false, "Still saving %s.", app->export_job->name);
        return;
    }
    struct export_job *job = allocate(1, sizeof *job);
    session_lock(app->session);
    job->hardware = *session_hardware(app->session);
    job->timeline = timeline_copy(session_timeline(app->session), &job->hardware);
    job->time_ns = animated ? session_end_ns(app->session) : session_playhead_ns(app->session);
    session_unlock(app->session);
    job->style = app->style;
    job->style.controls = app->snapshot.playback.controls;
    job->animated = animated;
    job->when_done = app->wake_window;
    unsigned number = 0;
    do {
        snprintf(job->name, sizeof job->name, "vlcd-%u.%s", ++number, animated ? "gif" : "png");
    } while (os_file_stamp(job->name) != 0);

    app->export_job = job;
    job->thread = SDL_CreateThread(run_export, "export", job);
    if (!job->thread) {
        message_set(&job->error, "cannot write %s: %s", job->name, SDL_GetError());
        export_job_finish(app, true);
    }
}

void export_job_finish(app_state *app, bool wait)
{
    struct export_job *job = app->export_job;
    if (!job || !(wait || SDL_AtomicGet(&job->done))) {
        return;
    }
    SDL_WaitThread(job->thread, NULL);
    char folder[OS_MAX_PATH];
    if (job->saved) {
        app_notify(app, false, "Saved %s in %s", job->name,
                   os_real_path(".", folder) == 0 ? folder : "the current folder");
    } else {
        app_notify(app, true, "%s", job->error.text);
    }
    print_notice("%s", app->notices.message.text);
    timeline_free(job->timeline);
    free(job);
    app->export_job = NULL;
}
