// A host in C++ that links two programs, in a locale whose decimal point may be a comma.
#include <clocale>
#include <cstdio>

#define CIAO_HEADER
#include "gauge.c"
#include "shop.c"

static void emit(void *, const CiaoCall *effect)
{
    std::puts(effect->count > 0 ? effect->arguments[0].string.bytes : effect->name);
}

int main()
{
    std::setlocale(LC_ALL, "");
    std::printf("the host prints %.1f\n", 2.5);
    CiaoHost host = {};
    host.emit = emit;
    CiaoRun *gauge = gauge_start(&host);
    CiaoRun *shop = shop_start(&host);
    shop_wait(shop, 60);
    gauge_free(gauge);
    shop_free(shop);
}
