/* Where the user's libraries, programs and caches are. Each path is "" if there is none. */
#ifndef VLCD_SKETCH_USER_FOLDERS_H
#define VLCD_SKETCH_USER_FOLDERS_H

#include "util/path.h"

#define IDE_SETTINGS_FILE ".arduinoIDE/arduino-cli.yaml" /* Arduino IDE 2's, in the home folder */

/* The value of an environment variable. */
path_text find_in_environment(const char *name);

/* `name` in the home folder. It need not exist. */
path_text find_in_home(const char *name);

/* The first sketchbook that has libraries, or else the first that exists, or else ~/Arduino. */
path_text find_sketchbook(void);

/* vlcd's folder in the user's cache. It need not exist. */
path_text find_cache(void);

/* Searches PATH. */
path_text find_on_path(const char *program);

#endif
