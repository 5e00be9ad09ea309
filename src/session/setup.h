/* The set-up of a run of firmware: changing its parts, saving it, and repeating the run. Only the
 * main thread calls these, and they take the lock themselves. */
#ifndef VLCD_SESSION_SETUP_H
#define VLCD_SESSION_SETUP_H

#include "config/setup_file.h"
#include "session/session.h"

typedef struct firmware_runner {
    /* Whether the firmware can run with this set-up. It does not disturb the run. */
    bool (*check)(void *context, const char *path, const firmware_setup *setup,
                  message_text *error);
    /* Replaces the run, from power-on. */
    void (*run)(void *context, const char *path, const firmware_setup *setup);
    void *context;
} firmware_runner;

void session_set_firmware_runner(lcd_session *session, firmware_runner runner);

/* Waits for this firmware to connect. Its set-up is saved to `setup_path`, or beside it if NULL. */
void session_set_firmware(lcd_session *session, const char *path, const char *setup_path,
                          const firmware_setup *setup);

/* The parts are listed here. NULL if vlcd did not start firmware, and then the calls below fail.
 * It takes no lock, so it may be called with or without it. */
const firmware_setup *session_firmware_setup(const lcd_session *session);

/* The os_file_stamp() of the firmware's set-up file. `setup_path` is as above. */
uint64_t setup_file_stamp(const char *firmware, const char *setup_path);

/* The set-up with all that the user has changed, and the stamp that its file had when it was last
 * read or saved. Returns the firmware's path, or NULL if there is none. */
const char *session_current_setup(lcd_session *session, saved_setup *setup, uint64_t *file_stamp);

/* Each restarts the firmware. After a failure, the run goes on as it was. `text` is as for --part.
 */
bool session_add_part(lcd_session *session, const char *text, message_text *error);
bool session_remove_part(lcd_session *session, size_t index, message_text *error);

/* Each restarts the firmware too: for a change of the interface chip, and with `mcu` as for --mcu.
 * A sketch is built again for that board. `mcu` must last until the process ends. */
bool session_restart_firmware(lcd_session *session, message_text *error);
bool session_change_mcu(lcd_session *session, const char *mcu, message_text *error);

/* Writes the set-up file. `message` says where, or why not. */
bool session_save_setup(lcd_session *session, message_text *message);

/* Appends the shell command that repeats the run so far, with its --press and --set options. */
bool session_repeat_command(lcd_session *session, buffer *out, message_text *error);
/* Writes it to a new script beside the firmware. `message` says where, or why not. */
bool session_save_repeat_command(lcd_session *session, message_text *message);

#endif
