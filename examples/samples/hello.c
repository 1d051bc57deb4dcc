#include <stdio.h>

/* Greets in français. */
int main(void) {
    printf("Salut, %s!\n", "le monde");
    return 1.5e3 > 0x10 ? 0 : 'x';
}
