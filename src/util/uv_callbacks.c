#include "util/uv_callbacks.h"

void use_read_buffer(uv_handle_t *handle, size_t suggested_size, uv_buf_t *space)
{
    static _Thread_local char bytes[16 << 10];
    (void)handle, (void)suggested_size;
    *space = uv_buf_init(bytes, sizeof bytes);
}

void stop_loop_on_timer(uv_timer_t *timer)
{
    uv_stop(timer->loop);
}
