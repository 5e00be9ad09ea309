#include "cli/help.h"

#include <string.h>

#include "cli/commands.h"
#include "cli/option_table.h"

static void help_line(buffer *out, const char *dashes, const char *name, const char *argument,
                      const char *help)
{
    int room = 22 - (int)(strlen(dashes) + strlen(name));
    buffer_printf(out, "  %s%s %-*s %s\n", dashes, name, room, argument ? argument : "", help);
}

void help_write(buffer *out)
{
    buffer_printf(out, "vlcd simulates character LCDs with an HD44780 or SPLC780 controller.\n\n"
                       "usage: vlcd [COMMAND] [OPTION...]\n\nCommands\n");
    for (size_t i = 0; i < command_words.count; i++) {
        help_line(out, "", command_table[i].name, command_table[i].operands, command_table[i].help);
    }
    for (size_t i = 0; i < option_count; i++) {
        option_info row = option_at(i);
        if (row.heading) {
            buffer_printf(out, "\n%s\n", row.heading);
        }
        help_line(out, "--", row.name, row.argument, row.help);
    }
    buffer_printf(out, "\nExit status: 0; 1 if a check failed; 2 for bad usage or input.\n");
}
