/* Turns fields into integers, or into numbers for their distinct texts. */
#include "graph/numbering.h"
#include "runtime/bits.h"
#include "text/field.h"

#include <string.h>

static bool parse_integer(const char *p, size_t length, bool plain, int64_t *value) {
    const char *end = p + length;
    bool negative = p < end && *p == '-';
    p += negative || (!plain && p < end && *p == '+');
    if (p == end || (plain && *p == '0' && length > 1))
        return false;
    uint64_t magnitude = 0;
    for (; p < end; p++) {
        unsigned digit = (unsigned char)*p - (unsigned)'0';
        if (digit > 9 || magnitude > INT64_MAX / 10)
            return false;
        magnitude = 10 * magnitude + digit;
    }
    if (magnitude > INT64_MAX)
        return false;
    *value = negative ? -(int64_t)magnitude : (int64_t)magnitude;
    return true;
}

fa_status fa_parse_integers(fa_run *run, const char *text, const fa_field *fields, int64_t count,
                            bool plain, int64_t *values, int64_t *parsed) {
    int64_t i = 0;
    while (i < count && !fa_stopped_at(run, i) &&
           parse_integer(text + fa_field_offset(fields[i]), fa_field_length(fields[i]), plain,
                         &values[i]))
        i++;
    *parsed = i;
    return fa_status_of(run);
}

typedef struct {
    const char *text;
    const fa_field *fields;
} column;

static void hash_fields(const void *context, int64_t first, int count, uint64_t *hashes) {
    const column *c = context;
    for (int i = 0; i < count; i++) {
        const char *p = c->text + fa_field_offset(c->fields[first + i]);
        size_t length = fa_field_length(c->fields[first + i]);
        uint64_t hash = fa_mix(length), word;
        for (; length >= 8; length -= 8, p += 8) {
            memcpy(&word, p, 8);
            hash = fa_mix(hash ^ word);
        }
        for (word = 0; length > 0; length--)
            word = word << 8 | (unsigned char)*p++;
        hashes[i] = fa_mix(hash ^ word);
    }
}

static bool same_fields(const void *context, int64_t a, int64_t b) {
    const column *c = context;
    fa_field x = c->fields[a], y = c->fields[b];
    return fa_field_length(x) == fa_field_length(y) && (x & 1) == (y & 1) &&
           !memcmp(c->text + fa_field_offset(x), c->text + fa_field_offset(y), fa_field_length(x));
}

fa_status fa_number_fields(fa_run *run, const char *text, const fa_field *fields, int64_t count,
                           int32_t *codes, int64_t *firsts, int32_t *distinct) {
    column c = {text, fields};
    return fa_number(run, (fa_values){count, &c, hash_fields, same_fields}, codes, firsts,
                     distinct);
}
