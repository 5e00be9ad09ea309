#include "util/progress.h"

#include <stdarg.h>

#include "os/clock.h"
#include "util/stderr_log.h"
#include "util/units.h"

#define DELAY_NS NS_PER_S
#define INTERVAL_NS (NS_PER_S / 5)

void progress_update(progress_line *progress, const char *format, ...)
{
    uint64_t wall_ns = os_now_ns();
    if (progress->next_wall_ns == 0) {
        progress->next_wall_ns = wall_ns + DELAY_NS;
    }
    if (wall_ns < progress->next_wall_ns) {
        return;
    }
    *progress = (progress_line){wall_ns + INTERVAL_NS, true};
    va_list arguments;
    va_start(arguments, format);
    message_text message = message_format(format, arguments);
    va_end(arguments);
    stderr_log_status(message.text);
}

void progress_end(progress_line *progress)
{
    if (progress->is_shown) {
        stderr_log_status(NULL);
    }
    *progress = (progress_line){0};
}
