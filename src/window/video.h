/* Starting SDL's video, for the main window and for the error dialog. */
#ifndef VLCD_WINDOW_VIDEO_H
#define VLCD_WINDOW_VIDEO_H

#include "util/message.h"

/* Fails if there is no display. */
bool video_start(message_text *error);

/* The factor by which a window's size must be scaled. */
float video_desktop_scale(void);

#endif
