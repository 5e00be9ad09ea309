#include "cli/kept_setups.h"

#include <stdlib.h>
#include <string.h>

#include "sketch/sketch_files.h"
#include "util/memory.h"

typedef struct kept_setup {
    path_text firmware; /* from absolute_name() */
    uint64_t file_stamp;
    saved_setup setup;
} kept_setup;

/* One name for a sketch's folder and all its tabs. It is "" if the firmware is gone. */
static path_text absolute_name(const char *firmware)
{
    sketch_files sketch;
    message_text ignored;
    if (is_sketch_path(firmware) && sketch_find(&sketch, firmware, &ignored)) {
        return path_join(sketch.folder.text, sketch.main_file);
    }
    path_text name;
    return os_real_path(firmware, name.text) == 0 ? name : (path_text){""};
}

/* Returns kept->count if there is none. */
static size_t index_of(const kept_setups *kept, const char *name)
{
    size_t index = 0;
    while (index < kept->count && strcmp(kept->items[index].firmware.text, name) != 0) {
        index++;
    }
    return index;
}

void kept_setups_store(kept_setups *kept, lcd_session *session)
{
    kept_setup item;
    const char *firmware = session_current_setup(session, &item.setup, &item.file_stamp);
    item.firmware = firmware ? absolute_name(firmware) : (path_text){""};
    if (!item.firmware.text[0]) {
        return;
    }
    size_t index = index_of(kept, item.firmware.text);
    kept->count += index == kept->count;
    kept->items = reserve(kept->items, &kept->capacity, kept->count, sizeof *kept->items);
    kept->items[index] = item;
}

const saved_setup *kept_setups_find(const kept_setups *kept, const char *firmware,
                                    const char *setup_path)
{
    size_t index = index_of(kept, absolute_name(firmware).text);
    bool is_current = index < kept->count &&
                      kept->items[index].file_stamp == setup_file_stamp(firmware, setup_path);
    return is_current ? &kept->items[index].setup : NULL;
}

void kept_setups_free(kept_setups *kept)
{
    free(kept->items);
    *kept = (kept_setups){0};
}
