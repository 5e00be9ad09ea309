#include "export/c_interface.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "core/embedded.h"
#include "export/c_tables.h"
#include "machine/buttons.h"

extern const embedded_file builtin_logic_header[], builtin_logic_source[], builtin_display[];

/* Copies one of vlcd's own sources from after its #include, without the end of its guard. */
static void paste_source(const c_writer *writer, const embedded_file *file)
{
    const char *start = strchr(strstr(file->text, "#include \""), '\n');
    const char *guard_end = strstr(start, "\n#endif");
    buffer text = {0};
    for (const char *at = start; *at && at != guard_end; at++) {
        if (*at != '`') { /* they mark names in comments */
            buffer_add(&text, at, 1);
        }
    }
    c_emit(writer, text.data);
    buffer_free(&text);
}

/* Writes "$_KIND_NAME" for each of a list of names. */
static void write_enum(const c_writer *writer, const char *type, const char *kind,
                       const char *const *list, size_t count)
{
    c_printf(writer, "\nenum @_%s {\n", type);
    if (count == 0) {
        c_printf(writer, "    $_NO_%s /* there are none, but C has no empty enums */\n", kind);
    }
    c_names names = {0};
    for (size_t i = 0; i < count; i++) {
        c_printf(writer, "    $_%s_%s%s ", kind, c_names_add(&names, list[i]),
                 i + 1 < count ? "," : "");
        c_end_with_comment(writer, list[i]);
    }
    c_emit(writer, "};\n");
    c_names_free(&names);
}

static void write_language_functions(const c_writer *writer, const ui_program *program)
{
    write_enum(writer, "language", "LANGUAGE", program->languages.rows, program->languages.count);
    c_printf(writer,
             "\n/* Starts the current screen's steps again, in that language. */\n"
             "static inline void @_set_language(@_ui *ui, enum @_language language)\n"
             "{\n"
             "    if ((unsigned)language < %zu) {\n"
             "        ui_update(ui, ui_set(&ui->logic, UI_LANGUAGE_VAR, (ui_sum)language));\n"
             "    }\n"
             "}\n\n"
             "static inline enum @_language @_get_language(const @_ui *ui)\n"
             "{\n"
             "    return (enum @_language)ui->language;\n"
             "}\n",
             program->languages.count);
}

/* `names` is of all the choices, because "a b" of "c" and "a" of "b c" have the same words. */
static void write_choices(const c_writer *writer, const char *symbol, const char *const *choices,
                          size_t count, c_names *names)
{
    c_emit(writer, "enum {\n");
    for (size_t i = 0; i < count; i++) {
        c_names own = {0};
        buffer words = {0};
        const char *choice = c_names_add(&own, choices[i]);
        /* A choice with no ASCII letter or digit has the symbol "1". */
        if (strcmp(choice, "1") == 0 && !strchr(choices[i], '1')) {
            buffer_printf(&words, "%s %zu", symbol, i + 1);
        } else {
            buffer_printf(&words, "%s %s", symbol, choice);
        }
        c_printf(writer, "    $_CHOICE_%s%s ", c_names_add(names, words.data),
                 i + 1 < count ? "," : "");
        c_end_with_comment(writer, choices[i]);
        buffer_free(&words);
        c_names_free(&own);
    }
    c_emit(writer, "};\n\n");
}

static void write_accessors(const c_writer *writer, const char *name, const ui_var *var,
                            size_t index)
{
    c_printf(writer,
             "static inline void @_set_%s(@_ui *ui, int32_t value)\n"
             "{\n"
             "    value = value < %" PRId32 " ? %" PRId32 " : value > %" PRId32 " ? %" PRId32
             " : value;\n"
             "    ui_update(ui, ui_set(&ui->logic, %zu, (ui_sum)value));\n"
             "}\n\n"
             "static inline int32_t @_get_%s(const @_ui *ui)\n"
             "{\n"
             "    return ui->logic.values[%zu];\n"
             "}\n",
             name, var->min, var->min, var->max, var->max, index, name, index);
}

static void write_var_functions(const c_writer *writer, const ui_program *program)
{
    c_names names = {0};
    c_names choices = {0};
    for (size_t i = 0; i + 1 < program->vars.count; i++) {
        const ui_var *var = &program->vars.rows[i];
        const program_var *details = &program->var_details.rows[i];
        const char *symbol = c_names_add(&names, details->name);
        buffer name = {0};
        buffer_printf(&name, "%s", symbol);
        for (char *at = name.data; *at; at++) {
            *at = (char)tolower((unsigned char)*at);
        }
        /* No symbol ends with an underscore, so this one is free. */
        if (program->languages.count > 0 && strcmp(name.data, "language") == 0) {
            buffer_add(&name, "_", 1);
        }
        c_emit(writer, "\n");
        c_end_with_comment(writer, details->name);
        if (var->decimals > 0) {
            c_printf(writer, "/* The value is in units of 0.%0*d. */\n", var->decimals, 1);
        }
        if (details->choices) {
            write_choices(writer, symbol, details->choices, (size_t)var->max + 1, &choices);
        }
        if (details->length > 0) {
            c_printf(writer,
                     "static inline void @_set_%s(@_ui *ui, const char *text)\n"
                     "{\n"
                     "    ui_set_text(ui, %zu, text);\n"
                     "}\n",
                     name.data, i);
        } else {
            write_accessors(writer, name.data, var, i);
        }
        buffer_free(&name);
    }
    c_names_free(&choices);
    c_names_free(&names);
}

void c_interface_write(const c_writer *writer, const ui_program *program)
{
    c_emit(writer, "\n/* The interface. Its functions are at the end of the file, from @_start().\n"
                   " * The type @_ui is public; longer names that start like it are private. */\n"
                   "#ifndef $_PICTURES_ONLY\n\n"
                   "#include <stdbool.h>\n"
                   "#include <string.h>\n");
    write_enum(writer, "key", "KEY", button_names, BUTTON_COUNT);
    write_enum(writer, "action", "ACTION", program->actions.rows, program->actions.count);
    c_emit(writer, "\n");
    c_tables_write_config(writer, program);
    paste_source(writer, builtin_logic_header);
    c_tables_write(writer, program);
    paste_source(writer, builtin_logic_source);
    c_emit(writer, "\n");
    c_emit(writer, builtin_display->text);
    if (program->languages.count > 0) {
        write_language_functions(writer, program);
    }
    write_var_functions(writer, program);
    c_emit(writer, "\n#endif\n");
}
