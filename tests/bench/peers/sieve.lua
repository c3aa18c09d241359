-- workloads/sieve.mpl, with the loops that a Lua programmer would write.
local function primes(limit)
    local prime, count = {}, 0
    for i = 1, limit - 1 do prime[i] = true end
    for i = 2, limit - 1 do
        if prime[i] then
            count = count + 1
            for j = i * i, limit - 1, i do prime[j] = false end
        end
    end
    return count
end
print(primes(10000000))
