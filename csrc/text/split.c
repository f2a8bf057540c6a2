/* Splits text into records of fields, without copying it.
 *
 * Quoting is that of RFC 4180: a field in double quotes may hold separators, line ends and doubled
 * quotes. A quote that does not wrap its whole field is an ordinary character, as in 5'-"cap".
 * The tests hold this to Python's csv module.
 */
#include "runtime/runtime.h"
#include "text/field.h"

enum { PADDING = 1, SEPARATOR = 2, LINE_END = 4 };

typedef struct {
    const unsigned char *text;
    int64_t at, end;
    uint8_t kind[256];
    bool by_spaces, open_quote, has_multiline;
} cursor;

static int kind_at(const cursor *c, int64_t at) {
    return at < c->end ? c->kind[c->text[at]] : LINE_END;
}

static int64_t past_padding(const cursor *c, int64_t at) {
    while (kind_at(c, at) & PADDING)
        at++;
    return at;
}

static fa_field trimmed(const cursor *c, int64_t start, int64_t end, bool doubled_quotes) {
    while (start < end && kind_at(c, start) & PADDING)
        start++;
    while (start < end && kind_at(c, end - 1) & PADDING)
        end--;
    return fa_field_of(start, end, doubled_quotes);
}

static fa_field bare_field(cursor *c) {
    int64_t start = c->at, end = start;
    while (!(kind_at(c, end) & (SEPARATOR | LINE_END)))
        end++;
    c->at = end;
    return trimmed(c, start, end, false);
}

static fa_field quoted_field(cursor *c) {
    int64_t start = c->at + 1, close = start;
    bool doubled = false, spans_lines = false;
    for (; close < c->end; close++) {
        spans_lines |= kind_at(c, close) == LINE_END;
        if (c->text[close] != '"')
            continue;
        if (close + 1 == c->end || c->text[close + 1] != '"')
            break;
        doubled = true;
        close++;
    }
    int64_t after = c->by_spaces ? close + 1 : past_padding(c, close + 1);
    if (close < c->end && kind_at(c, after) & (SEPARATOR | LINE_END)) {
        c->at = after;
        c->has_multiline |= spans_lines;
        return trimmed(c, start, close, doubled);
    }
    c->open_quote = close == c->end || spans_lines;
    return bare_field(c);
}

/* Reads fields up to the line's end. Gives their number, or 0 if all are empty. */
static int64_t split_record(cursor *c, fa_field *fields) {
    int64_t count = 0;
    bool blank = true;
    for (;;) {
        bool quoted = c->at < c->end && c->text[c->at] == '"';
        fields[count] = quoted ? quoted_field(c) : bare_field(c);
        blank &= fa_field_length(fields[count++]) == 0;
        if (c->open_quote || kind_at(c, c->at) == LINE_END)
            break;
        c->at = past_padding(c, c->at + 1);
        if (c->by_spaces && kind_at(c, c->at) == LINE_END)
            break;
    }
    return blank ? 0 : count;
}

static bool at_comment(const cursor *c) {
    return c->at < c->end && (c->text[c->at] == '#' || c->text[c->at] == '%');
}

void fa_count_breaks(const char *text, int64_t size, char separator, int64_t *lines,
                     int64_t *separators) {
    const char other = separator == ' ' ? '\t' : separator;
    *lines = 1;
    *separators = 0;
    /* Byte-sized sums let the compiler use whole vectors. In 240 bytes they cannot overflow. */
    for (int64_t start = 0; start < size; start += 240) {
        uint8_t ends = 0, breaks = 0;
        for (int64_t i = start, end = FA_MIN(size, start + 240); i < end; i++) {
            ends = (uint8_t)(ends + ((text[i] == '\n') | (text[i] == '\r')));
            breaks = (uint8_t)(breaks + ((text[i] == separator) | (text[i] == other)));
        }
        *lines += ends;
        *separators += breaks;
    }
}

fa_status fa_split(fa_run *run, const char *text, int64_t start, int64_t end, fa_dialect dialect,
                   fa_records *records) {
    cursor c = {.text = (const unsigned char *)text,
                .at = start,
                .end = end,
                .by_spaces = dialect.separator == ' '};
    c.kind[' '] = c.kind['\t'] = c.by_spaces ? PADDING | SEPARATOR : PADDING;
    if (!c.by_spaces)
        c.kind[(unsigned char)dialect.separator] = SEPARATOR;
    c.kind['\n'] = c.kind['\r'] = LINE_END;

    int64_t field_count = 0, max_line = FA_MIN(dialect.max_line, FA_MAX_FIELD);
    records->record_count = records->comment_count = 0;
    records->fault = FA_SPLIT_OK;
    /* The polls go by fields, since a row of a matrix has thousands. */
    int64_t steps = 0, count = 0;
    for (; c.at < end && !fa_stopped_after(run, &steps, count); c.at++) {
        const int64_t line_start = c.at;
        count = 0;
        c.at = past_padding(&c, c.at);
        if (dialect.comments && at_comment(&c)) {
            records->comments[records->comment_count++] = c.at;
            while (kind_at(&c, c.at) != LINE_END)
                c.at++;
        } else {
            count = split_record(&c, records->fields + field_count);
        }
        if (c.open_quote || c.at - line_start > max_line) {
            records->fault = c.open_quote ? FA_OPEN_QUOTE : FA_LONG_LINE;
            records->fault_offset = line_start;
            break;
        }
        if (count)
            records->record_starts[records->record_count++] = field_count;
        field_count += count;
    }
    records->record_starts[records->record_count] = field_count;
    records->has_multiline = c.has_multiline;
    return fa_status_of(run);
}
