/* `vlcd new`: a small scene to start from, with the schema beside it. */
#include <errno.h>
#include <string.h>

#include "cli/commands.h"
#include "core/embedded.h"
#include "os/file.h"
#include "util/json.h"
#include "util/path.h"
#include "util/shell_word.h"
#include "util/stderr_log.h"
#include "util/string_util.h"

/* Both are in assets/new-scene.json. */
#define SCHEMA_NAME "scene.schema.json"
#define TITLE_PLACEHOLDER "\"New scene\""

#define EXTENSION ".json"

extern const embedded_file builtin_schema[], builtin_new_scene[];

/* Fails if the name is taken, even by a link to nothing. */
static bool create_file(const char *path, const char *text, message_text *error)
{
    FILE *file = os_create(path);
    if (!file) {
        return errno == EEXIST ? FAIL(error, "%s exists already; choose another name", path)
                               : FAIL(error, "cannot write %s: %s", path, strerror(errno));
    }
    bool written = fputs(text, file) >= 0;
    if (fclose(file) != 0 || !written) {
        message_set(error, "cannot write %s: %s", path, strerror(errno));
        remove(path);
        return false;
    }
    return true;
}

static bool create_scene(const char *path, message_text *error)
{
    const char *base = path_base(path);
    message_text title;
    message_set(&title, "%.*s", (int)(strlen(base) - strlen(EXTENSION)), base);
    const char *placeholder = strstr(builtin_new_scene->text, TITLE_PLACEHOLDER);
    buffer text = {0};
    buffer_add(&text, builtin_new_scene->text, (size_t)(placeholder - builtin_new_scene->text));
    json_append(&text, cJSON_CreateString(title.text));
    buffer_printf(&text, "%s", placeholder + strlen(TITLE_PLACEHOLDER));
    bool created = create_file(path, text.data, error);
    buffer_free(&text);
    return created;
}

/* A copy beside the scene works wherever vlcd is installed, and for all who share the folder. The
 * scene works without it, so a failure is only a notice. */
static void create_schema(const char *scene_path)
{
    char path[OS_MAX_PATH + sizeof SCHEMA_NAME];
    snprintf(path, sizeof path, "%.*s" SCHEMA_NAME, (int)(path_base(scene_path) - scene_path),
             scene_path);
    os_file_info old = os_stat(path);
    message_text error;
    if (old.type != OS_FILE_MISSING) {
        if (old.size != builtin_schema->size) {
            print_notice(
                "%s is not this version's schema; vlcd new writes it again if you delete it", path);
        }
    } else if (create_file(path, builtin_schema->text, &error)) {
        print_notice("wrote %s, for completion in your editor", path);
    } else {
        print_notice("%s", error.text);
    }
}

int run_new(cli_options *options)
{
    const char *name = options->operands[0];
    char path[OS_MAX_PATH];
    int length =
        snprintf(path, sizeof path, "%s%s", name, ends_with(name, EXTENSION) ? "" : EXTENSION);
    const char *base = path_base(path);
    message_text error;
    if (length >= OS_MAX_PATH || strcmp(base, EXTENSION) == 0 || strcmp(base, SCHEMA_NAME) == 0 ||
        strcmp(name, "-") == 0) {
        message_set(&error, "\"%.80s\" cannot be a scene's name; try: vlcd new kettle", name);
        return report_error(&error);
    }
    if (!create_scene(path, &error)) {
        return report_error(&error);
    }
    create_schema(path);
    buffer word = {0};
    shell_append_word(&word, path);
    print_notice("wrote %s; try: vlcd play%s", path, word.data);
    buffer_free(&word);
    return EXIT_OK;
}
