/* Fuzzes the field splitter with libFuzzer, in buffers of exactly the size that it may fill. */
#include "text/field.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    /* The first byte picks the separator, comments (8), a short line limit (16) and plain integers
     * (32). The rest is the text. */
    const char *text = (const char *)data + 1;
    fa_dialect dialect = {"\t;,| "[data[0] % 5], data[0] & 8, data[0] & 16 ? 20 : FA_MAX_FIELD};
    int64_t length = (int64_t)size - 1, lines, separators, parsed;
    fa_count_breaks(text, length, dialect.separator, &lines, &separators);
    fa_records records = {.fields = malloc(8 * (size_t)(lines + separators)),
                          .record_starts = malloc(8 * (size_t)(lines + 1)),
                          .comments = malloc(8 * (size_t)lines)};
    fa_run run;
    fa_run_begin(&run, (fa_resources){.threads = 1, .memory = SIZE_MAX}, NULL, NULL);
    fa_split(&run, text, 0, length, dialect, &records);

    int64_t count = records.record_starts[records.record_count],
            *values = malloc(8 * (size_t)count);
    int32_t *codes = malloc(4 * (size_t)count), distinct;
    for (int64_t i = 0; i < count; i++)
        if (fa_field_offset(records.fields[i]) + fa_field_length(records.fields[i]) >
            (size_t)length)
            abort();
    fa_parse_integers(&run, text, records.fields, count, data[0] & 32, values, &parsed);
    if (fa_number_fields(&run, text, records.fields, count, codes, values, &distinct) != FA_OK)
        abort();
    free(codes);
    free(values);
    free(records.comments);
    free(records.record_starts);
    free(records.fields);
    return 0;
}
