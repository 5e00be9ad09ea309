/* A dialog that picks a file to open, or a name to save the typed text under. It is drawn in the
 * window, because SDL has none and a desktop's own needs other programs. */
#ifndef VLCD_WINDOW_PANES_FILE_CHOOSER_H
#define VLCD_WINDOW_PANES_FILE_CHOOSER_H

#include "util/path.h"
#include "window/actions.h"
#include "window/toolkit/text_field.h"

enum { CHOOSER_MAX_PLACES = 36 };

typedef struct folder_entry {
    char *name;
    bool is_folder;
} folder_entry;

/* Starts as {0}. */
typedef struct file_chooser {
    bool saves, shows_all;
    bool has_just_chosen; /* so the second click of a double click is dropped */
    path_text folder;     /* absolute */
    folder_entry *entries;
    size_t count, capacity;
    struct chooser_place {
        char label[16];
        path_text path;
    } places[CHOOSER_MAX_PLACES];
    size_t place_count;
    text_field name;
    path_text to_replace; /* the file that the user has been warned about */
    message_text error;

} file_chooser;

void file_chooser_show(app_state *app, int saves);
void file_chooser_draw(app_state *app);
void file_chooser_free(file_chooser *chooser);

#endif
