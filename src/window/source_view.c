#include "window/source_view.h"

#include <stdio.h>
#include <string.h>

#include "os/file.h"
#include "util/memory.h"
#include "util/reader.h"

enum { TAB_WIDTH = 4, MAX_LINE_BYTES = 1 << 20 };

static void copy_line(char *to, const char *from)
{
    size_t size = 0;
    for (; *from && size + TAB_WIDTH < SOURCE_VIEW_LINE_BYTES; from++) {
        do {
            to[size++] = (char)(*from == '\t' ? ' ' : *from);
        } while (*from == '\t' && size % TAB_WIDTH);
    }
    to[size] = '\0';
    make_printable(to);
}

static void read_lines(source_view *view, unsigned wanted)
{
    if (os_stat(view->path.text).type != OS_FILE_REGULAR) {
        message_set(&view->problem, "%s is not on this computer.", view->path.text);
        return;
    }
    reader *input = reader_open(view->path.text, MAX_LINE_BYTES, &view->problem);
    if (!input) {
        return;
    }
    view->first_line = wanted > SOURCE_VIEW_LINES / 2 ? wanted - SOURCE_VIEW_LINES / 2 : 1;
    char *line = NULL;
    while (view->line_count < SOURCE_VIEW_LINES &&
           reader_line(input, true, &line, &view->problem) == READ_LINE) {
        if (reader_line_number(input) >= view->first_line) {
            copy_line(view->lines[view->line_count++], line);
        }
    }
    reader_close(input);
    if (view->first_line + view->line_count <= wanted && !view->problem.text[0]) {
        message_set(&view->problem, "%s has no line %u: it has changed since the build.",
                    path_base(view->path.text), wanted);
    }
}

static bool has_any_line(const source_view *view)
{
    bool found = false;
    for (size_t i = 0; i < view->frames.count; i++) {
        found |= view->frames.items[i].line != 0;
    }
    return found;
}

void source_view_select(source_view *view, size_t frame, const build_state *build)
{
    const chain_frame *selected = &view->frames.items[frame];
    view->selected = frame;
    view->line_count = 0;
    view->must_centre = true;
    view->problem.text[0] = view->path.text[0] = '\0';
    if (frame >= view->frames.count) {
        return;
    }
    view->path = build_original_path(build, selected->file);
    if (!view->chain.may_open) {
        message_set(&view->problem, "Source files are opened only for firmware that `vlcd run` "
                                    "started. This is a label from a client or a recording.");
    } else if (!selected->line && (build->phase != BUILD_NONE || has_any_line(view))) {
        message_set(&view->problem, "No source line belongs to this address.");
    } else if (!selected->line) {
        message_set(&view->problem, "This code has no debug information. For source lines, run "
                                    "the ELF file of a build with -gdwarf-2.");
    } else {
        read_lines(view, selected->line);
    }
}

void source_view_open(source_view *view, call_chain chain, const build_state *build)
{
    view->chain = chain;
    chain_split(chain, &view->frames);
    source_view_select(view, view->frames.own, build);
}
