/* Callbacks that many users of libuv need. */
#ifndef VLCD_UTIL_UV_CALLBACKS_H
#define VLCD_UTIL_UV_CALLBACKS_H

#include <uv.h>

/* For uv_read_start(). All reads of a thread share one buffer, so the read callback must copy the
 * bytes before it runs another loop. */
void use_read_buffer(uv_handle_t *handle, size_t suggested_size, uv_buf_t *space);

/* For a timer that limits a wait in uv_run(). */
void stop_loop_on_timer(uv_timer_t *timer);

#endif
