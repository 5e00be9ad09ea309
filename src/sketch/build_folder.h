/* One run's own folder in the user's cache. Runs share only compiled cores, which they copy in and
 * replace atomically, so they need no lock. */
#ifndef VLCD_SKETCH_BUILD_FOLDER_H
#define VLCD_SKETCH_BUILD_FOLDER_H

#include "sketch/sketch_files.h"

typedef struct build_folder {
    path_text root;
    path_text sources;  /* the copy of the sketch, in a folder that is named after it */
    path_text objects;  /* the tool's build path */
    path_text cache;    /* arduino-builder's build cache */
    path_text firmware; /* the ELF file of the last good build */
    path_text shared_cores;
} build_folder;

bool build_folder_open(build_folder *folder, const sketch_files *sketch, uint32_t clock_hz,
                       message_text *error);

/* Gives `objects` a folder for that board, or for the first if NULL, so that each keeps its own. */
void build_folder_use_board(build_folder *folder, const char *mcu);

/* Where the tool leaves its ELF file. */
path_text build_folder_output(const build_folder *folder, const sketch_files *sketch);

/* After a good build: replaces `firmware`, and offers the compiled core to other runs. */
bool build_folder_publish(const build_folder *folder, const sketch_files *sketch,
                          message_text *error);

void build_folder_remove(const build_folder *folder);

#endif
