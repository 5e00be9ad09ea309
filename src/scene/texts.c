#include "scene/texts.h"

#include <stdlib.h>
#include <string.h>

#include "scene/glyphs.h"
#include "scene/markup.h"
#include "scene/tables.h"
#include "scene/vars.h"

static int compare_texts(const void *a, const void *b)
{
    return strcmp(((const scene_text *)a)->name, ((const scene_text *)b)->name);
}

static scene_text *find_text(const scene_script *scene, const char *name)
{
    const scene_text key = {.name = name};
    return scene->text_count
               ? bsearch(&key, scene->texts, scene->text_count, sizeof key, compare_texts)
               : NULL;
}

const scene_text *named_text_lookup(const scene_script *scene, const char *name)
{
    return find_text(scene, name);
}

/* The first language declares the names. */
static bool declare_text(scene_script *scene, const cJSON *line, message_text *error)
{
    if (!field_name_check(scene, line, error) || !line_check(scene, line, error)) {
        return false;
    }
    if (var_lookup(scene, line->string)) {
        return SCENE_FAIL(scene, line, error, "a variable has the name \"%s\" too", line->string);
    }
    scene_text *text = &scene->texts[scene->text_count++];
    text->name = line->string;
    for (size_t i = 0; i < SCENE_MAX_LANGUAGES; i++) {
        text->lines[i] = line;
    }
    return true;
}

static bool translate_text(scene_script *scene, const cJSON *line, message_text *error)
{
    scene_text *text = find_text(scene, line->string);
    if (!text) {
        name_unknown(&(name_table){scene->texts, scene->text_count, sizeof *text}, "text",
                     line->string, error);
        message_set(error, "%s (the first language, \"%s\", must have every text)", error->text,
                    scene->languages[0]);
        return SCENE_FAIL_AT(scene, line, error);
    }
    if (!line_check(scene, line, error)) {
        return false;
    }
    text->lines[scene->language_count - 1] = line;
    return true;
}

static bool read_language(scene_script *scene, const cJSON *language, message_text *error)
{
    if (scene->language_count == SCENE_MAX_LANGUAGES) {
        return SCENE_FAIL(scene, language, error, "the scene is past the limit of %d languages",
                          SCENE_MAX_LANGUAGES);
    }
    if (!language->string[0] || strlen(language->string) > SCENE_MAX_VAR_NAME) {
        return SCENE_FAIL(scene, language, error, "a language's name has 1 to %d bytes",
                          SCENE_MAX_VAR_NAME);
    }
    if (!cJSON_IsObject(language)) {
        return SCENE_FAIL(scene, language, error,
                          "expected a language: an object, with a string for each name");
    }
    size_t count = (size_t)cJSON_GetArraySize(language);
    if (count > SCENE_MAX_TEXTS) {
        return SCENE_FAIL(scene, language, error, "the language is past the limit of %d texts",
                          SCENE_MAX_TEXTS);
    }
    bool is_first = scene->language_count == 0;
    scene->languages[scene->language_count++] = language->string;
    if (is_first) {
        scene->texts = allocate(count + 1, sizeof *scene->texts);
    }
    for (const cJSON *line = language->child; line; line = line->next) {
        if (!(is_first ? declare_text : translate_text)(scene, line, error) &&
            !scene_recover(scene, error)) {
            return false;
        }
    }
    qsort(scene->texts, scene->text_count, sizeof *scene->texts, compare_texts);
    return true;
}

bool texts_read(scene_script *scene, const cJSON *texts, message_text *error)
{
    if (!cJSON_IsObject(texts) || !texts->child) {
        return SCENE_FAIL(scene, texts, error,
                          "expected an object, with the texts of each language");
    }
    for (const cJSON *language = texts->child; language; language = language->next) {
        if (!read_language(scene, language, error)) {
            return false;
        }
    }
    return true;
}

/* Empties a line that is in error, so that its uses add no errors of their own. */
static bool check_line(const scene_script *scene, const cJSON *line, markup_place place,
                       message_text *error)
{
    if (markup_check_in(scene, line, place, error)) {
        return true;
    }
    line->valuestring[0] = '\0';
    return scene_recover(scene, error);
}

bool texts_check_markup(const scene_script *scene, message_text *error)
{
    for (size_t i = 0; i < scene->text_count; i++) {
        for (size_t language = 0; language < scene->language_count; language++) {
            if (!check_line(scene, scene->texts[i].lines[language], IN_TEXT, error)) {
                return false;
            }
        }
    }
    for (const scene_var *var = scene->vars; var < scene->vars + scene->var_count; var++) {
        for (int32_t i = 0; var->kind == VAR_CHOICE && i <= var->max; i++) {
            if (!check_line(scene, var->choices[i], IN_CHOICE, error)) {
                return false;
            }
        }
    }
    return true;
}

const char *scene_language_name(const scene_script *scene, size_t index)
{
    return index < scene->language_count ? scene->languages[index] : NULL;
}

bool language_find(const scene_script *scene, const char *name, size_t *index, message_text *error)
{
    const name_table names = {scene->languages, scene->language_count, sizeof *scene->languages};
    return names.count > 0
               ? name_find(&names, "language", name, index, error)
               : FAIL(error, "the scene has no \"texts\", so no language \"%.40s\"", name);
}

bool scene_set_language(scene_script *scene, const char *name, message_text *error)
{
    if (!language_find(scene, name, &scene->first_language, error)) {
        return FAIL_AT(error, "%s", scene->file.name);
    }
    tables_build(scene);
    return true;
}

message_text scene_translate(const scene_script *scene, size_t language, const char *choice)
{
    message_text out = {""};
    message_text unused; /* choices have been checked */
    markup_token token;
    for (const char *start = choice; *choice && markup_next(scene, &choice, &token, &unused);
         start = choice) {
        if (token.named_text) {
            message_set(&out, "%s%s", out.text, token.named_text->lines[language]->valuestring);
        } else {
            message_set(&out, "%s%.*s", out.text,
                        (int)(token.glyph ? (size_t)(choice - start) : token.size), start);
        }
    }
    return out;
}

const uint8_t *scene_glyph_rows(const scene_script *scene, const char *name, size_t size)
{
    message_text unused;
    const scene_glyph *glyph = glyph_find(scene, name, size, &unused);
    return glyph ? glyph->frames[0] : NULL;
}
