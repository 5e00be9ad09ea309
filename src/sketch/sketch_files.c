#include "sketch/sketch_files.h"

#include <string.h>

#include "os/folder.h"
#include "util/reader.h"
#include "util/string_util.h"

enum { MAX_ENTRIES = 5000, MAX_DEPTH = 8, MAX_LINE_BYTES = 1 << 20 };

static bool is_tab(const char *path)
{
    return ends_with(path, ".ino") || ends_with(path, ".pde");
}

static bool is_compiled(const char *path)
{
    return is_tab(path) || ends_with(path, ".c") || ends_with(path, ".cpp") ||
           ends_with(path, ".S");
}

static bool is_header(const char *path)
{
    return ends_with(path, ".h") || ends_with(path, ".hpp") || ends_with(path, ".hh") ||
           ends_with(path, ".tpp") || ends_with(path, ".ipp");
}

bool is_sketch_path(const char *path)
{
    return is_tab(path) || os_stat(path).type == OS_FILE_FOLDER;
}

/* Whether a line starts as the definition of setup() or main() does. */
static bool is_program(const char *path)
{
    message_text ignored;
    reader *input = reader_open(path, MAX_LINE_BYTES, &ignored);
    bool found = false;
    char *line = NULL;
    while (input && !found && reader_line(input, true, &line, &ignored) == READ_LINE) {
        int end = 0;
        char next = '\0';
        sscanf(line, " void setup (%n", &end);
        sscanf(line, " int main (%n", &end);
        found = end > 0 && (sscanf(line, "%*[^)]) %c", &next) != 1 || next != ';');
    }
    reader_close(input);
    return found;
}

typedef struct main_search {
    const char *folder_name;
    path_text named_as_folder, program;
    unsigned program_count;
} main_search;

static void consider_main_file(void *context, const char *path)
{
    main_search *search = context;
    const char *name = path_base(path);
    if (name[0] == '.' || !is_tab(name) || os_stat(path).type != OS_FILE_REGULAR) {
        return;
    }
    size_t size = strlen(search->folder_name);
    if (strlen(name) == size + strlen(".ino") && strncmp(name, search->folder_name, size) == 0 &&
        !search->named_as_folder.text[0]) {
        snprintf(search->named_as_folder.text, OS_MAX_PATH, "%s", path);
    }
    if (is_program(path)) {
        search->program_count++;
        snprintf(search->program.text, OS_MAX_PATH, "%s", path);
    }
}

bool sketch_find(sketch_files *sketch, const char *path, message_text *error)
{
    path_text real;
    int status = os_real_path(path, real.text);
    if (status < 0 || os_is_stream(path)) {
        return FAIL(error, "%s: %s", path, status < 0 ? os_error_text(status) : "not a file");
    }
    bool is_folder = os_stat(path).type == OS_FILE_FOLDER;
    sketch->folder = real;
    if (!is_folder) {
        sketch->folder.text[path_base(real.text) - real.text - 1] = '\0';
    }
    main_search search = {.folder_name = path_base(sketch->folder.text)};
    os_list_folder(sketch->folder.text, consider_main_file, &search);
    const char *main_path = search.named_as_folder.text[0] ? search.named_as_folder.text
                            : search.program_count == 1    ? search.program.text
                                                           : NULL;
    /* A file is taken for a tab only in a folder that is named after a sketch. */
    if (!is_folder &&
        (!search.named_as_folder.text[0] || (is_program(real.text) && search.program_count > 1))) {
        main_path = real.text;
    }
    if (!main_path) {
        return FAIL(error, "%s: %s", path,
                    search.program_count ? "the folder has several sketches; name one .ino file"
                                         : "the folder has no .ino file with a setup()");
    }
    if (!is_tab(main_path)) {
        return FAIL(error, "%s: it links to a file that is not a .ino", path);
    }
    const char *name = path_base(main_path);
    snprintf(sketch->main_file, sizeof sketch->main_file, "%.255s", name);
    snprintf(sketch->name, sizeof sketch->name, "%.*s", (int)(strlen(name) - strlen(".ino")), name);
    return sketch->name[0] && sketch->name[0] != '.'
               ? true
               : FAIL(error, "%s: a sketch's name cannot start with a dot", path);
}

typedef struct source_walk {
    const sketch_files *sketch;
    const char *copy_folder; /* or NULL */
    unsigned depth, entry_count;
    uint64_t stamp;
    bool failed;
    message_text error;
} source_walk;

static void copy_source(source_walk *walk, const char *path, const char *relative)
{
    const sketch_files *sketch = walk->sketch;
    if (walk->depth == 0 && is_compiled(path) && strcmp(relative, sketch->main_file) != 0 &&
        is_program(path) && is_program(path_join(sketch->folder.text, sketch->main_file).text)) {
        return;
    }
    path_text copy = path_join(walk->copy_folder, relative);
    int status = os_make_parents(copy.text);
    status = status < 0 ? status : os_copy_file(path, copy.text, false);
    if (status < 0) {
        walk->failed = true;
        message_set(&walk->error, "cannot copy %s to the cache: %s", path, os_error_text(status));
    }
}

/* A loose sketch, as in a folder of downloads, has no subfolder but src. */
static bool has_sources(const sketch_files *sketch, const char *subfolder)
{
    return strcmp(subfolder, "src") == 0 || (strcmp(subfolder, "libraries") != 0 &&
                                             strstr(path_base(sketch->folder.text), sketch->name));
}

static void visit_source(void *context, const char *path)
{
    source_walk *walk = context;
    if (path_base(path)[0] == '.' || walk->entry_count > MAX_ENTRIES) {
        return;
    }
    const char *relative = path + strlen(walk->sketch->folder.text) + 1;
    os_file_info info = os_stat(path);
    walk->entry_count += walk->depth > 0;
    if (info.type == OS_FILE_FOLDER && walk->depth < MAX_DEPTH &&
        (walk->depth > 0 || has_sources(walk->sketch, relative))) {
        walk->depth++;
        os_list_folder(path, visit_source, walk);
        walk->depth--;
    } else if (info.type == OS_FILE_REGULAR && (is_compiled(path) || is_header(path)) &&
               (walk->depth == 0 || !is_tab(path))) {
        for (const char *letter = relative; *letter; letter++) {
            walk->stamp = walk->stamp * 31 + (unsigned char)*letter;
        }
        walk->stamp = walk->stamp * 31 + info.stamp;
        if (walk->copy_folder) {
            copy_source(walk, path, relative);
        }
    }
}

uint64_t sketch_stamp(const sketch_files *sketch)
{
    source_walk walk = {.sketch = sketch};
    os_list_folder(sketch->folder.text, visit_source, &walk);
    return walk.stamp;
}

bool sketch_copy(const sketch_files *sketch, const char *folder, message_text *error)
{
    source_walk walk = {.sketch = sketch, .copy_folder = folder};
    os_remove_tree(folder);
    os_list_folder(sketch->folder.text, visit_source, &walk);
    if (walk.entry_count > MAX_ENTRIES) {
        return FAIL(error, "%s: a sketch's subfolders can hold %d files at most",
                    sketch->folder.text, MAX_ENTRIES);
    }
    return !walk.failed || FAIL(error, "%s", walk.error.text);
}
