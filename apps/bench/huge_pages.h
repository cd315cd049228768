// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace bench {

/// An allocator of contiguous memory, where the system grants it. On scattered pages, a
/// buffer that nearly fills the second cache is 20% faster in one run than in the next.
template <class Value>
struct on_huge_pages {
    using value_type = Value;
    static constexpr std::size_t page = 2 << 20; // bytes

    static Value* allocate(std::size_t count)
    {
        const std::size_t size = bytes_for(count);
        void* mapped = mmap(nullptr,
                            size + page,
                            PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS,
                            -1,
                            0);
        if (mapped == MAP_FAILED)
            throw std::bad_alloc();
        const std::size_t before = -reinterpret_cast<std::uintptr_t>(mapped) % page;
        char* start = static_cast<char*>(mapped) + before;
        if (before > 0)
            munmap(mapped, before);
        munmap(start + size, page - before);
        madvise(start, size, MADV_HUGEPAGE);
        return reinterpret_cast<Value*>(start);
    }

    static void deallocate(Value* start, std::size_t count)
    {
        munmap(start, bytes_for(count));
    }

    static std::size_t bytes_for(std::size_t count)
    {
        return (count * sizeof(Value) / page + 1) * page;
    }

    bool operator==(on_huge_pages /*other*/) const { return true; }
    bool operator!=(on_huge_pages /*other*/) const { return false; }
};

} // namespace bench
