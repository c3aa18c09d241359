/* sha256.c - prints the SHA-256 of standard input (FIPS 180-4), so that scripts/seed needs no tool
 * for it. Its digests are those of sha256sum. */
#include <stdint.h>
#include <stdio.h>

typedef struct {
    uint32_t state[8], constants[64], words[64];
    uint64_t length; /* in bytes */
} Hash;

/* The first 32 bits after the point, of a square or cube root. Newton's method finds it. */
static uint32_t fraction_of_root(int number, int degree)
{
    double root = number;
    for (int i = 0; i < 100; i++)
        root -= (root - number / (degree == 2 ? root : root * root)) / degree;
    return (uint32_t)((root - (int)root) * 4294967296.0);
}

/* The constants come from the roots of the first primes. */
static void start(Hash *hash)
{
    for (int number = 2, count = 0; count < 64; number++) {
        int divisor = 2;
        while (number % divisor != 0)
            divisor++;
        if (divisor == number && count < 8)
            hash->state[count] = fraction_of_root(number, 2);
        if (divisor == number)
            hash->constants[count++] = fraction_of_root(number, 3);
    }
}

#define ROTATE(x, n) ((x) >> (n) | (x) << (32 - (n)))

static void compress(Hash *hash)
{
    uint32_t *w = hash->words, v[8];
    for (int i = 16; i < 64; i++)
        w[i] = w[i - 16] + (ROTATE(w[i - 15], 7) ^ ROTATE(w[i - 15], 18) ^ w[i - 15] >> 3) +
               w[i - 7] + (ROTATE(w[i - 2], 17) ^ ROTATE(w[i - 2], 19) ^ w[i - 2] >> 10);
    for (int i = 0; i < 8; i++)
        v[i] = hash->state[i];
    for (int i = 0; i < 64; i++) {
        uint32_t first = v[7] + (ROTATE(v[4], 6) ^ ROTATE(v[4], 11) ^ ROTATE(v[4], 25)) +
                         ((v[4] & v[5]) ^ (~v[4] & v[6])) + hash->constants[i] + w[i];
        uint32_t second = (ROTATE(v[0], 2) ^ ROTATE(v[0], 13) ^ ROTATE(v[0], 22)) +
                          ((v[0] & v[1]) ^ (v[0] & v[2]) ^ (v[1] & v[2]));
        for (int j = 7; j > 0; j--)
            v[j] = v[j - 1];
        v[4] += first;
        v[0] = first + second;
    }
    for (int i = 0; i < 8; i++)
        hash->state[i] += v[i];
}

static void add_byte(Hash *hash, int byte)
{
    uint32_t *word = &hash->words[hash->length % 64 / 4];
    *word = *word << 8 | (uint32_t)byte;
    if (++hash->length % 64 == 0)
        compress(hash);
}

int main(void)
{
    Hash hash = {.length = 0};
    start(&hash);
    for (int byte = getchar(); byte != EOF; byte = getchar())
        add_byte(&hash, byte);
    uint64_t bits = 8 * hash.length;
    add_byte(&hash, 0x80);
    while (hash.length % 64 != 56)
        add_byte(&hash, 0);
    for (int shift = 56; shift >= 0; shift -= 8)
        add_byte(&hash, (int)(bits >> shift & 0xFF));
    for (int i = 0; i < 8; i++)
        printf("%08lx", (unsigned long)hash.state[i]);
    return putchar('\n') == EOF || ferror(stdin);
}
