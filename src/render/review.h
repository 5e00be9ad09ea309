/* All the screens of a design on one sheet, each with its name. */
#ifndef VLCD_RENDER_REVIEW_H
#define VLCD_RENDER_REVIEW_H

#include "formats/c_header.h"
#include "render/export.h"

bool export_review(const char *path, const album *all, const rig *bench, const export_style *asked,
                   problem *why);

#endif
