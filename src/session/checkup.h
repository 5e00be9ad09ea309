/* The doctor's findings, as a session gives them out. */
#ifndef VLCD_SESSION_CHECKUP_H
#define VLCD_SESSION_CHECKUP_H

#include "doctor/diagnosis.h"
#include "session/session.h"

/* Of all the traffic so far. */
void session_diagnose(const session *app, diagnosis *out);

/* Prints the findings that have not been printed yet. */
void session_announce(session *app, certainty how);

/* Appends the state JSON: after the latest op, or else at the playhead, if there is one. */
void session_state(const session *app, bool at_playhead, buffer *out);

#endif
