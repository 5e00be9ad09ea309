/* The verbs: how each is parsed, and its help. */
#include "protocol/lines.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "machine/input_table.h"
#include "machine/interfaces/boards.h"
#include "protocol/line_parser.h"
#include "protocol/verb_words.h"
#include "text/text.h"
#include "util/name_table.h"
#include "util/units.h"

static bool parse_text(line_parser *parser)
{
    protocol_request *out = parser->out;
    text_cells encoded = {0};
    size_t size = strlen(parser->rest);
    bool ok = text_encode(parser->rom, parser->rest, size, &encoded, parser->error) &&
              (encoded.count <= sizeof out->bytes || FAIL(parser->error, "the text is too long"));
    for (size_t i = 0; ok && i < encoded.count; i++) {
        out->bytes[i] = (uint8_t)encoded.cells[i].code;
        if (encoded.cells[i].code < 0) {
            text_explain_missing(parser->rom, &encoded.cells[i], parser->error);
            ok = false;
        }
    }
    out->count = encoded.count;
    out->first.value = ok && encoded.count ? out->bytes[0] : 0;
    parser->rest += size;
    free(encoded.cells);
    return ok;
}

static bool parse_strobe(line_parser *parser)
{
    int32_t rs = 0;
    int32_t byte = 0;
    if (!parse_hex_argument(parser, 1, &rs) || !parse_hex_argument(parser, 0xff, &byte)) {
        return false;
    }
    parser->out->first.value = (rs ? VLCD_PIN_RS : 0) | byte;
    return true;
}

static bool parse_pins(line_parser *parser)
{
    return parse_hex_argument(parser, OP_PINS_ALL, &parser->out->first.value) &&
           pin_changes_parse(&parser->rest, &parser->out->changes, parser->error);
}

static bool parse_address(line_parser *parser)
{
    int32_t address = 0;
    bool ok = parse_hex_argument(parser, 0x7f, &address);
    parser->out->first.target = (uint8_t)address;
    return ok;
}

static bool parse_i2c_more(line_parser *parser)
{
    return parse_address(parser) && parse_bytes(parser);
}

static bool parse_i2c_write(line_parser *parser)
{
    bool ok = parse_address(parser) && parse_optional_bytes(parser);
    if (parser->out->count == 0) {
        parser->out->count = 1;
        parser->out->first.value = OP_I2C_NO_BYTE;
    }
    return ok;
}

static bool parse_backpack(line_parser *parser)
{
    const char *word = NULL;
    backpack_board board;
    if (!require_word(parser, &word) || !board_parse(word, &board, parser->error)) {
        return false;
    }
    unsigned address = 0;
    word = next_word(parser);
    if (*word &&
        (!parse_hex(word, 0x7f, &address, parser->error) ||
         (address != 0 && !board_check_address(&board, (uint8_t)address, parser->error)))) {
        return false;
    }
    parser->out->first.value = board_pack(&board);
    parser->out->first.target = (uint8_t)address;
    return true;
}

static bool parse_backlight(line_parser *parser)
{
    return parse_milli_argument(parser, 0, 1);
}

static bool parse_vo(line_parser *parser)
{
    return parse_milli_argument(parser, OP_MIN_VO_VOLTS, OP_MAX_VO_VOLTS);
}

static bool parse_power(line_parser *parser)
{
    return parse_choice_argument(parser, NAME_TABLE(power_names));
}

static bool parse_fault(line_parser *parser)
{
    return parse_choice_argument(parser, NAME_TABLE(fault_names));
}

static bool parse_controller(line_parser *parser)
{
    return parse_choice_argument(parser, NAME_TABLE(controller_names));
}

static bool parse_input(line_parser *parser)
{
    const char *name = NULL;
    int32_t pressed = 0;
    return require_word(parser, &name) && parse_hex_argument(parser, 1, &pressed) &&
           input_change_op(0, name, pressed ? INPUT_PRESS : INPUT_RELEASE, NULL,
                           &parser->out->first, parser->error);
}

static bool parse_set(line_parser *parser)
{
    const char *name = NULL;
    return require_word(parser, &name) && input_change_op(0, name, INPUT_SET, rest_of_line(parser),
                                                          &parser->out->first, parser->error);
}

static bool parse_declare(line_parser *parser)
{
    input_spec spec;
    return input_spec_parse(rest_of_line(parser), &spec, parser->error) &&
           input_declare_op(0, &spec, &parser->out->first, parser->error);
}

static bool parse_get(line_parser *parser)
{
    const char *name = NULL;
    return require_word(parser, &name) && input_check_name(name, parser->error) &&
           string_intern(name, &parser->out->first.value, parser->error);
}

static bool parse_changes(line_parser *parser)
{
    const char *word = next_word(parser);
    return parse_time(*word ? word : "0", &parser->out->horizon_ns, parser->error);
}

static bool parse_suggest(line_parser *parser)
{
    const char *part = NULL;
    return require_word(parser, &part) &&
           suggest_part_op(0, part, &parser->out->first, parser->error);
}

static bool parse_wait(line_parser *parser)
{
    const char *word = NULL;
    return require_word(parser, &word) && parse_time(word, &parser->out->wait_ns, parser->error);
}

static bool parse_resolution(line_parser *parser)
{
    const char *word = NULL;
    uint64_t period_ns = 0;
    if (!require_word(parser, &word) || !parse_time(word, &period_ns, parser->error)) {
        return false;
    }
    parser->out->first.value = (int32_t)earlier(period_ns, NS_PER_S);
    return true;
}

/* A choice for the op's target, and the rest of the line as its text. */
static bool parse_report(line_parser *parser, const name_table *choices)
{
    lcd_op *op = &parser->out->first;
    if (!parse_choice_argument(parser, choices)) {
        return false;
    }
    op->target = (uint8_t)op->value;
    const char *text = rest_of_line(parser);
    text += strspn(text, " \t");
    return (*text || FAIL(parser->error, "the text is missing")) &&
           string_intern(text, &op->value, parser->error);
}

static bool parse_detected(line_parser *parser)
{
    return parse_report(parser, NAME_TABLE(certainty_names));
}

static bool parse_finding(line_parser *parser)
{
    return parse_report(parser, NAME_TABLE(source_finding_names));
}

static bool parse_source(line_parser *parser)
{
    return parse_report(parser, NAME_TABLE(source_state_names));
}

static bool parse_identify(line_parser *parser)
{
    const char *key = NULL;
    return require_word(parser, &key) &&
           string_intern(key, &parser->out->first.value, parser->error);
}

static bool parse_chain(line_parser *parser)
{
    const char *text = rest_of_line(parser);
    return string_intern(text + strspn(text, " \t"), &parser->out->first.value, parser->error);
}

/* The most common come first. An op is formatted as the first verb that makes its kind. */
static const struct verb {
    const char *name, *arguments, *help;
    request_kind kind;
    op_kind op;
    bool (*parse)(line_parser *parser);
} verbs[] = {
    {"pins", "HHH [+NS HHH]...", "levels: DB0-DB7, then RS, R/W, E, second E", REQUEST_OPS, OP_PINS,
     parse_pins},
    {"chain", "[FILE:LINE | ...]", "where the next writes come from, innermost first", REQUEST_OPS,
     OP_CALL_CHAIN, parse_chain},
    {"data", "HH...", "whole bytes with RS 1", REQUEST_OPS, OP_DATA, parse_bytes},
    {"cmd", "HH...", "whole bytes with RS 0", REQUEST_OPS, OP_COMMAND, parse_bytes},
    {"code", "HH...", "data picked from the ROM's table", REQUEST_OPS, OP_CODE, parse_bytes},
    {"text", "TEXT", "data, from Unicode through the ROM", REQUEST_OPS, OP_CODE, parse_text},
    {"strobe", "RS HH", "one write pulse of E", REQUEST_OPS, OP_STROBE, parse_strobe},
    {"status", "", "read the busy flag and the counter", REQUEST_OPS, OP_STATUS, NULL},
    {"read", "", "read data", REQUEST_OPS, OP_READ, NULL},
    {"sample", "", "the levels of DB7-DB0 now", REQUEST_SAMPLE, OP_WAIT, NULL},
    {"i2c-write", "ADDR HH...", "one transaction to the backpack", REQUEST_OPS, OP_I2C_WRITE,
     parse_i2c_write},
    {"i2c-more", "ADDR HH...", "more bytes of that transaction", REQUEST_OPS, OP_I2C_MORE,
     parse_i2c_more},
    {"i2c-read", "ADDR", "read the backpack's port", REQUEST_OPS, OP_I2C_READ, parse_address},
    {"i2c-ack", "", "whether the latest I2C write was acknowledged", REQUEST_I2C_ACK, OP_WAIT,
     NULL},
    {"latch", "HH...", "a 74HC595 latches these outputs", REQUEST_OPS, OP_LATCH, parse_bytes},
    {"backpack", "BOARD [ADDR]", "fit an interface board", REQUEST_OPS, OP_BACKPACK,
     parse_backpack},
    {"wait", "TIME", "let time pass", REQUEST_OPS, OP_WAIT, parse_wait},
    {"sync", "", "answered once all before it is done", REQUEST_SYNC, OP_WAIT, NULL},
    {"keys", "", "the buttons that are held", REQUEST_KEYS, OP_WAIT, NULL},
    {"changes", "[TIME]", "the same, and changes of inputs up to TIME ahead", REQUEST_CHANGES,
     OP_WAIT, parse_changes},
    {"get", "NAME", "an input's value", REQUEST_GET, OP_WAIT, parse_get},
    {"state", "", "everything, as JSON", REQUEST_STATE, OP_WAIT, NULL},
    {"backlight", "0..1", "the backlight's level", REQUEST_OPS, OP_BACKLIGHT, parse_backlight},
    {"vo", "VOLTS", "the contrast voltage", REQUEST_OPS, OP_VO, parse_vo},
    {"power", "on|off|warm", "the module's supply", REQUEST_OPS, OP_POWER, parse_power},
    {"controller", "1|2|both", "which half of a 40x4 takes bytes and strobes", REQUEST_CONTROLLER,
     OP_WAIT, parse_controller},
    {"fault", "KIND", "stray-pulse, power-cycle or mcu-reset", REQUEST_OPS, OP_FAULT, parse_fault},
    {"input", "NAME 0|1", "release or press a button, key or pin", REQUEST_OPS, OP_INPUT,
     parse_input},
    {"set", "NAME VALUE", "set an input", REQUEST_OPS, OP_NAMED_INPUT, parse_set},
    {"declare", "NAME KIND ...", "an input that the firmware has", REQUEST_OPS, OP_DECLARE,
     parse_declare},
    {"undeclare", "", "withdraw all inputs and suggested parts", REQUEST_OPS, OP_UNDECLARE, NULL},
    {"suggest", "PART", "a part that the firmware seems to expect", REQUEST_OPS, OP_SUGGEST_PART,
     parse_suggest},
    {"source", "STATE TEXT", "loaded FILE, running CHIP, crashed or halted CAUSE", REQUEST_OPS,
     OP_SOURCE_STATE, parse_source},
    {"identify", "KEY", "the sender is firmware that vlcd started", REQUEST_IDENTIFY, OP_WAIT,
     parse_identify},
    {"restart", "", "the firmware starts again from here", REQUEST_OPS, OP_MCU_RESET, NULL},
    {"resolution", "TIME", "the sample period of later timestamps", REQUEST_OPS, OP_RESOLUTION,
     parse_resolution},
    {"detected", "HOW OPTIONS", "the wiring that was found; HOW is certain or unsure", REQUEST_OPS,
     OP_DETECTED, parse_detected},
    {"finding", "ID EVIDENCE", "a finding that only the source can see", REQUEST_OPS, OP_FINDING,
     parse_finding},
};

static bool parse_arguments(line_parser *parser, const struct verb *verb)
{
    protocol_request *out = parser->out;
    out->kind = verb->kind;
    out->verb = verb->name;
    out->first = (lcd_op){.kind = (uint8_t)verb->op};
    out->count = 1;
    if (!verb->parse || verb->parse(parser)) {
        const char *extra = next_word(parser);
        if (!*extra) {
            return true;
        }
        message_set(parser->error, "\"%.40s\" is one argument too many", extra);
    }
    return FAIL_AT(parser->error, "%s%s%s", verb->name, *verb->arguments ? " " : "",
                   verb->arguments);
}

bool protocol_parse(char *line, const vlcd_rom *rom, protocol_request *out, message_text *error)
{
    if (strlen(line) > PROTOCOL_MAX_LINE) {
        return FAIL(error, "the line is longer than %d bytes", PROTOCOL_MAX_LINE);
    }
    line_parser parser = {line, rom, out, error};
    const char *word = next_word(&parser);
    out->kind = REQUEST_NOTHING;
    out->verb = NULL;
    out->wait_ns = 0;
    out->changes.count = 0;
    out->changes.duration_ns = 0;
    out->has_timestamp = *word == '@';
    if (out->has_timestamp) {
        if (!parse_time(word + 1, &out->timestamp_ns, error)) {
            return false;
        }
        word = next_word(&parser);
    }
    if (!*word) {
        return !out->has_timestamp || FAIL(error, "a verb must follow the timestamp");
    }
    size_t index = 0;
    return name_find_any_case(NAME_TABLE(verbs), "verb", word, &index, error) &&
           parse_arguments(&parser, &verbs[index]);
}

const char *protocol_verb_of(op_kind kind)
{
    const struct verb *verb = verbs;
    while (verb->kind != REQUEST_OPS || verb->op != kind) {
        verb++;
        assert(verb < verbs + COUNT_OF(verbs));
    }
    return verb->name;
}

void protocol_help(buffer *out)
{
    for (size_t i = 0; i < COUNT_OF(verbs); i++) {
        buffer_printf(out, "  %s %-*s %s\n", verbs[i].name, 24 - (int)strlen(verbs[i].name),
                      verbs[i].arguments, verbs[i].help);
    }
}
