#include <stddef.h>
#include <stdint.h>

#define ERROR 0xFFFF

typedef void record_fn(void *items, uint16_t kind, uint64_t start, uint64_t end);

/* Two NULs follow the text. Gives the checksum; built with RECORD, also records each item. */
__attribute__((visibility("default")))
uint64_t scan(unsigned char *text, size_t length, record_fn *record, void *items);

/* The same sum as Checksum::add. */
static inline uint64_t add(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 7 | sum >> 57) + (kind ^ start << 16 ^ end << 32);
}

#ifdef RECORD
#define CONSUME(kind, start, end) (record(items, kind, start, end), sum = add(sum, kind, start, end))
#else
#define CONSUME(kind, start, end) (sum = add(sum, kind, start, end))
#endif
