/* build_cache.h - compiled runtimes, kept from one `ciao build` to the next in $XDG_CACHE_HOME/ciao
 * or ~/.cache/ciao. Nothing here reports a failure: a cache that is damaged, or cannot be written,
 * only costs time. */
#ifndef CIAO_CLI_BUILD_CACHE_H
#define CIAO_CLI_BUILD_CACHE_H

#include <stdbool.h>

#include "ir/support/buffer.h"

/* Appends what was stored under exactly this key, if that is whole. */
bool cache_fetch(const Buffer *key, Buffer *content);
/* An entry appears whole or not at all, so several builds may store it at once. */
void cache_store(const Buffer *key, const Buffer *content);

#endif
