#include "capture/csv_fields.h"

#include <stdlib.h>
#include <string.h>

#include "util/string_util.h"
#include "util/units.h"

enum { MAX_HEADING = 32 };

int csv_time_unit(const char *heading)
{
    static const struct {
        const char *name, *symbol;
        int unit;
    } units[] = {{"seconds", "s", 0},
                 {"milliseconds", "ms", 3},
                 {"microseconds", "us", 6},
                 {"microseconds", "µs", 6},
                 {"nanoseconds", "ns", 9},
                 {"picoseconds", "ps", 12},
                 {"samples", "samples", CSV_SAMPLES},
                 {"sample", "sample", CSV_SAMPLES},
                 {"timestamp", "stamp", CSV_NO_UNIT},
                 {"time", "", CSV_NO_UNIT}};
    char word[MAX_HEADING] = "";
    for (size_t size = 0; *heading && size < sizeof word - 1; heading++) {
        if (!strchr(" []()_\"", *heading)) {
            word[size++] = *heading;
        }
    }
    const size_t prefix_size = strlen("time");
    char prefix[sizeof "time"] = "";
    memcpy(prefix, word, prefix_size);
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (same_word(word, units[i].name) ||
            (same_word(prefix, "time") && same_word(word + prefix_size, units[i].symbol))) {
            return units[i].unit;
        }
    }
    return CSV_NOT_TIME;
}

bool csv_looks_like_capture(const char *line)
{
    size_t size = strcspn(line, ",;\t");
    if (!line[size] || size >= MAX_HEADING) {
        return starts_with(line, "sep=");
    }
    char first[MAX_HEADING] = "";
    memcpy(first, line, size);
    return line[*line == '"'] == ';' || csv_time_unit(first) != CSV_NOT_TIME ||
           same_word(first, "logic") || same_word(first, "name") || same_word(first, "sep=") ||
           !line[strspn(line, "01,; ")];
}

bool csv_is_comment(const char *line, bool in_table)
{
    line += *line == '"';
    return (*line == ';' || *line == '#') && (!in_table || (line[1] == ' ' && !is_digit(line[2])));
}

void csv_clean_comment(char *comment)
{
    char *end = comment;
    for (const char *at = comment; *at; at++) {
        if (*at != '"') {
            /* The commas of a list of names may have become another separator. */
            *end++ = (char)(*at == ';' || *at == '\t' ? ',' : *at);
        }
    }
    while (end > comment && (end[-1] == ' ' || end[-1] == ',')) {
        end--;
    }
    *end = '\0';
}

char csv_find_separator(const char *line)
{
    char separator = ',';
    for (bool quoted = false; *line && separator != '\t'; line++) {
        quoted = quoted != (*line == '"');
        if (!quoted && (*line == '\t' || *line == ';')) {
            separator = *line;
        }
    }
    return separator;
}

char *csv_next_field(char **row, char separator)
{
    char *at = *row;
    while (*at == ' ') {
        at++;
    }
    char *field = at;
    char *end = at;
    for (bool quoted = false; *at && (quoted || *at != separator); at++) {
        if (*at != '"' || (quoted && at[1] == '"')) {
            at += *at == '"';
            *end++ = *at;
        } else {
            quoted = !quoted;
        }
    }
    *row = *at ? at + 1 : NULL;
    while (end > field && (end[-1] == ' ' || end[-1] == '\t')) {
        end--;
    }
    *end = '\0';
    return field + strspn(field, " ");
}

static bool scale_decimal(uint64_t digits, long exponent, uint64_t *value)
{
    for (; exponent > 0 && digits > 0; exponent--) {
        if (digits > MAX_TIME_NS / 10) {
            return false;
        }
        digits *= 10;
    }
    for (; exponent < 0 && digits > 0; exponent++) {
        digits = (digits + (exponent == -1 ? 5 : 0)) / 10;
    }
    *value = digits;
    return digits <= MAX_TIME_NS;
}

bool csv_parse_decimal(const char *text, int exponent, int64_t *value)
{
    enum { MAX_EXPONENT = 400 };
    bool negative = *text == '-';
    text += *text == '-' || *text == '+';
    uint64_t digits = 0;
    bool has_digit = false;
    for (bool in_fraction = false;; text++) {
        if (is_digit(*text)) {
            bool fits = digits < MAX_TIME_NS;
            digits = fits ? digits * 10 + (uint64_t)(*text - '0') : digits;
            exponent += (int)!fits - (int)in_fraction;
            has_digit = true;
        } else if (!in_fraction && (*text == '.' || *text == ',')) {
            in_fraction = true;
        } else {
            break;
        }
    }
    long written = 0;
    if ((*text == 'e' || *text == 'E') && text[1]) {
        char *end = NULL;
        written = strtol(text + 1, &end, 10);
        text = end;
    }
    if (!has_digit || *text || written < -MAX_EXPONENT || written > MAX_EXPONENT ||
        !scale_decimal(digits, exponent + written, &digits)) {
        return false;
    }
    *value = negative ? -(int64_t)digits : (int64_t)digits;
    return true;
}

/* `count` digits from min to max, and then one of the characters `followers`, if any are given. */
static bool parse_part(const char **at, int count, int min, int max, const char *followers,
                       int64_t *value)
{
    for (*value = 0; count > 0; count--, ++*at) {
        if (!is_digit(**at)) {
            return false;
        }
        *value = *value * 10 + (**at - '0');
    }
    if (*followers && (!**at || !strchr(followers, *(*at)++))) {
        return false;
    }
    return *value >= min && *value <= max;
}

static int64_t days_since_1970(int64_t year, int64_t month, int64_t day)
{
    /* Years that start in March have the leap day last. */
    enum { DAYS_BEFORE_1970 = 719468 };
    year -= month < 3;
    int64_t day_of_year = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;
    return year * 365 + year / 4 - year / 100 + year / 400 + day_of_year - DAYS_BEFORE_1970;
}

static bool parse_zone(const char *at, int64_t *offset_min)
{
    *offset_min = 0;
    if (*at != '+' && *at != '-') {
        return !*at || strcmp(at, "Z") == 0;
    }
    int sign = *at++ == '-' ? -1 : 1;
    int64_t hours = 0;
    int64_t minutes = 0;
    bool ok = parse_part(&at, 2, 0, 23, "", &hours);
    at += *at == ':';
    ok = ok && parse_part(&at, 2, 0, 59, "", &minutes) && !*at;
    *offset_min = sign * (hours * 60 + minutes);
    return ok;
}

bool csv_parse_iso_time(const char *text, int64_t *time_ns)
{
    struct {
        int64_t year, month, day, hour, minute, second, ns, offset_min;
    } t = {0};
    if (!parse_part(&text, 4, 1970, 2199, "-", &t.year) ||
        !parse_part(&text, 2, 1, 12, "-", &t.month) || !parse_part(&text, 2, 1, 31, "T ", &t.day) ||
        !parse_part(&text, 2, 0, 23, ":", &t.hour) ||
        !parse_part(&text, 2, 0, 59, ":", &t.minute) ||
        !parse_part(&text, 2, 0, 60, "", &t.second)) {
        return false;
    }
    if (*text == '.' || *text == ',') {
        for (int64_t weight = NS_PER_S / 10; is_digit(*++text); weight /= 10) {
            t.ns += weight * (*text - '0');
        }
    }
    if (!parse_zone(text, &t.offset_min)) {
        return false;
    }
    int64_t minutes = (days_since_1970(t.year, t.month, t.day) * 24 + t.hour) * 60 + t.minute;
    *time_ns = ((minutes - t.offset_min) * 60 + t.second) * (int64_t)NS_PER_S + t.ns;
    return true;
}
