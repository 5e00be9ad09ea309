/* Why a panel shows nothing that can be read. */
#ifndef VLCD_DOCTOR_BLANK_H
#define VLCD_DOCTOR_BLANK_H

#include "doctor/doctor.h"

/* `on` and `off` are how far the first controller's dots turn, 0 to 1. Gives "" if nothing is
 * amiss. */
problem explain_blank(const doctor *mind, const rig *bench, const device *lcd, const frame *drive,
                      float on, float off);

#endif
